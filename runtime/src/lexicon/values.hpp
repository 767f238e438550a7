// The part of a sentence's meaning that is known only at run time: the values of the entries of
// word lists, and the slots that the speaker's context fills.
#pragma once

#include "espalier/result.hpp"
#include "lexicon/active_grammar.hpp"

namespace espalier::detail {

/// Gives the tree a tag for each of them, in the grammar's own tag format. A second call does
/// nothing. If entries of different values have one phrase, the first is taken. Returns how many
/// meanings there were to choose from.
std::size_t add_values(const ActiveGrammar& grammar, Sentence& sentence);

}  // namespace espalier::detail
