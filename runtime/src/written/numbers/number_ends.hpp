// Two numbers that are written apart must not be read as one. "20, 1" is twenty and then one, but
// the words "twenty one" say 21. Whether that happens depends on the last word of the first
// number and the first words of the second, so those are all that is kept of a phrase.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "numbers/number_words.hpp"

namespace espalier::detail {

/// The values of some words of a phrase; 0 for a word that is no number.
struct NumberEnds {
  std::uint32_t first = 0;
  std::uint32_t greatest = 0;  ///< 100 in "two hundred five".
  std::uint32_t last = 0;      ///< Also 0 for an ordinal, which ends its number.
};

/// The words are folded, and the parts of a compound are words of their own.
NumberEnds ends_of(std::span<const std::string> words, NumberWords& numbers);

/// Whether a phrase whose last word has this value, and the phrase after it, say one number.
bool run_together(std::uint32_t last, const NumberEnds& after, NumberWords& numbers);

}  // namespace espalier::detail
