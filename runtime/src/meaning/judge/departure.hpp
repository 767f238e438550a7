// Where a path departs from the recogniser's first choice: the gaps in the longest common
// subsequence of their words.
//
// A search reports what it changed on its own path. It does not compare that path with the others,
// so without this a lower hypothesis could drop a negation that repair may not.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "judge/hearing.hpp"

namespace espalier::detail {

struct PathGap {
  std::span<const Hearing::Word> heard;  ///< Of the first choice.
  std::size_t first = 0;                 ///< Positions in the path.
  std::size_t end = 0;
};

/// Refers to the first choice.
std::vector<PathGap> gaps_between(std::span<const Hearing::Word> first_choice,
                                  std::span<const std::string> path);

}  // namespace espalier::detail
