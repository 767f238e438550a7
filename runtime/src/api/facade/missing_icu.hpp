// Without the ICU module, only English has words for numbers. A parse that needed them says so.
#pragma once

#include "steps/outcome.hpp"

namespace espalier::detail {

/// Adds a warning and takes back the proof, if the outcome might have been another with the module.
void note_missing_icu(const Lattice& heard, const Settings& settings, Outcome& outcome);

}  // namespace espalier::detail
