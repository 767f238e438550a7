// The part of a sentence's meaning that is known only at run time: the values of the entries of
// word lists, and the slots that the speaker's context fills.
#pragma once

#include "espalier/result.hpp"
#include "lexicon/active_grammar.hpp"

namespace espalier::detail {

/// Gives the tree a tag for each of them, in the grammar's own tag format. A second call does
/// nothing.
void add_values(const ActiveGrammar& grammar, Sentence& sentence);

}  // namespace espalier::detail
