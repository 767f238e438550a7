// The part of a sentence's meaning that is known only at run time: the values of the entries of
// word lists, and the slots that the speaker's context fills.
#pragma once

#include "espalier/result.hpp"
#include "lists/activation.hpp"

namespace espalier::detail {

/// Entries of a list that have one phrase and different values.
struct Twins {
  std::size_t meanings = 1;  ///< How many the sentence could have by them.
  std::uint32_t start = 0;   ///< The words of the last such phrase.
  std::uint32_t end = 0;
};

/// Gives the tree a tag for each of them, in the grammar's own tag format. A second call does
/// nothing. Of twins, the first is taken.
Twins add_values(const ActiveGrammar& grammar, const Situation& situation, Sentence& sentence);

}  // namespace espalier::detail
