// How far a repaired sentence can be trusted, judged by what was changed.
//
// The edit distance finds the nearest sentence, but is a poor judge of it: one swapped word in a
// long command costs little, and turns the command into another. So the changes are weighed again.
#pragma once

#include "espalier/result.hpp"
#include "repair/sounds.hpp"

namespace espalier::detail {

/// Even a text that is a sentence of the grammar is now and then not what was said.
inline constexpr double kSurestText = 0.99;

struct Plausibility {
  /// The chance that what was said is in the grammar, and no change turned its meaning round.
  double chance;
  /// In edit costs. A word that was not heard at all is no likelier for being short, so this much
  /// of its cost is given back when sentences are compared.
  double refund;
};

/// The positions of the sentence's words, less those that a wildcard took.
std::vector<std::uint32_t> words_of_the_grammar(const Sentence& sentence);

/// Whether a word that was heard keeps most of the sounds of one of the grammar's.
bool is_near_miss(std::string_view heard, std::string_view said, Sounds& sounds,
                  const EditCosts& costs);

Plausibility judge_repairs(const Sentence& sentence, Sounds& sounds, const EditCosts& costs,
                           Readings& readings);

}  // namespace espalier::detail
