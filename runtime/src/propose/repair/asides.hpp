// What Whisper adds to a command: a stock phrase such as "Thank you.", or the command over again.
// Repair passes over these whole, so that they can neither lose a command nor become one.
#pragma once

#include <vector>

#include "espalier/lattice.hpp"
#include "language/spoken_language.hpp"

namespace espalier::detail {

/// For each arc of a written text or list, whether it is in an aside.
std::vector<bool> find_asides(const Lattice& heard, SpokenLanguage& language);

}  // namespace espalier::detail
