// Where a path departs from the recogniser's first choice: the gaps in the longest common
// subsequence of their words.
//
// A search reports what it changed on its own path. It does not compare that path with the others,
// so without this a lower hypothesis could drop a negation that repair may not.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "judge/hearing.hpp"

namespace espalier::detail {

/// Takes off what two runs of words both begin and end with. Returns how many they began with.
template <class A, class B>
std::size_t trim_common_ends(std::span<A>& a, std::span<B>& b, auto is_same) {
  const auto [a_first, b_first] = std::ranges::mismatch(a, b, is_same);
  const auto [a_last, b_last] = std::mismatch(a.rbegin(), std::reverse_iterator(a_first),
                                              b.rbegin(), std::reverse_iterator(b_first), is_same);
  const auto start = static_cast<std::size_t>(a_first - a.begin());
  a = {a_first, a_last.base()};
  b = {b_first, b_last.base()};
  return start;
}

struct PathGap {
  std::span<const Hearing::Word> heard;  ///< Of the first choice.
  std::size_t first = 0;                 ///< Positions in the path.
  std::size_t end = 0;
};

/// Refers to the first choice.
std::vector<PathGap> gaps_between(std::span<const Hearing::Word> first_choice,
                                  std::span<const std::string> path);

}  // namespace espalier::detail
