// The list of formats, and the choice among them by name or by content.
#pragma once

#include <string>

#include "lattice_io/format.hpp"

namespace espalier::detail {

/// Null for the empty name. Throws `Error` for an unknown one.
const Format* named_format(const std::string& name);

/// Throws `Error` for a file that is known to be something else than lattices or sentences.
const Format& detected_format(Input& input);

}  // namespace espalier::detail
