// What a repair changed, in words: the gaps in the longest common subsequence of the words that
// were heard and the spoken forms of the sentence's own.
#pragma once

#include "espalier/lattice.hpp"
#include "espalier/result.hpp"
#include "written/readings.hpp"

namespace espalier::detail {

/// Fills `repairs`, and gives each word the arc and time of what was heard in its place. The
/// sentence's `arcs` must be a path of the lattice, of at least one arc.
void find_changes(const Lattice& heard, const Vocabulary& hesitations, Readings& readings,
                  Sentence& sentence);

}  // namespace espalier::detail
