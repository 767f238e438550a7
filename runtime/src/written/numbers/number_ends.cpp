#include "numbers/number_ends.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

/// The greatest power of ten that is not above the value.
std::uint32_t magnitude(std::uint32_t value) {
  std::uint32_t power = 1;
  while (value / power >= 10) power *= 10;
  return power;
}

/// Removes the longest number word from the start of `parts`, or else one part.
NumberWords::Value take_number(std::span<const std::string>& parts, NumberWords& numbers) {
  constexpr std::size_t kMostParts = 3;  // "fünf", "und", "zwanzig"
  NumberWords::Value longest;
  std::size_t taken = 1;
  std::string word;
  for (std::size_t i = 0; i < std::min(parts.size(), kMostParts); ++i) {
    const NumberWords::Value value = numbers.value_of(word += parts[i]);
    if (value.amount == 0) continue;
    longest = value;
    taken = i + 1;
  }
  parts = parts.subspan(taken);
  return longest;
}

}  // namespace

NumberEnds ends_of(std::span<const std::string> words, NumberWords& numbers) {
  NumberEnds ends;
  for (bool is_first = true; !words.empty(); is_first = false) {
    const NumberWords::Value value = take_number(words, numbers);
    if (is_first) ends.first = value.amount;
    ends.greatest = std::max(ends.greatest, value.amount);
    ends.last = value.is_ordinal ? 0 : value.amount;
  }
  return ends;
}

bool run_together(std::uint32_t last, const NumberEnds& after, NumberWords& numbers) {
  constexpr std::uint32_t kHundred = 100;
  if (last == 0 || after.first == 0) return false;
  // "one hundred five" is a number, and "one hundred two hundred" is none.
  if (last >= kHundred) return magnitude(after.greatest) != magnitude(last);
  // "two hundred"
  if (after.first >= kHundred) return after.first == magnitude(after.first);
  return numbers.make_one_number(last, after.first);
}

}  // namespace espalier::detail
