// Scores inside the search lie on a grid of 2^-28, where sums of doubles are exact. So a tree's
// score does not depend on the order of adding, ties are real ties, and estimates are never off by
// a rounding. Past about 3e7 the sums are merely as good as any double's.
#pragma once

#include <limits>

namespace espalier::detail {

inline constexpr double kImpossible = -std::numeric_limits<double>::infinity();

constexpr double on_grid(double score) {
  constexpr double kRounder = 0x1.8p24;  // its last bit is worth 2^-28
  return (score + kRounder) - kRounder;
}

}  // namespace espalier::detail
