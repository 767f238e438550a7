// The rules that no score outweighs. A sentence that breaks one has a reliability of 0.
//
// Each is asked of every change, and of every departure from the recogniser's first choice, so that
// another path of a list or a lattice cannot do what repair may not. docs/reliability.md states
// them.
#pragma once

#include <vector>

#include "judge/comparison.hpp"

namespace espalier::detail {

/// A doubt for each place where a rule is broken.
std::vector<Doubt> broken_rules(const Comparison& comparison);

/// Whether a change gives the sentence a skip word that was not heard.
bool writes_skip_word(const Sentence& sentence, const Change& change);

}  // namespace espalier::detail
