// Rewrites a grammar so that its affixes and their stems are whole words.
//
// Suffixes are joined by a transducer that reads from right to left, and whose state is the suffix
// that still waits for its stem. The grammar is composed with it, as by Bar-Hillel, Perles and
// Shamir, but only for the states that do occur. Prefixes are the mirror image.
#pragma once

#include "grammar/grammar.hpp"

namespace espalier::detail {

/// Returns false, and changes nothing, if the joined words would be endless or too many. A word at
/// either end of a sentence may keep its joiner.
bool join_affixes(Grammar& grammar);

}  // namespace espalier::detail
