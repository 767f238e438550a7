// Scores inside the search lie on a grid of 2^-28, where sums of doubles are exact. So a tree's
// score does not depend on the order of adding, ties are real ties, and estimates are never off by
// a rounding. Past about 3e7 the sums are merely as good as any double's.
#pragma once

#include <cstdint>
#include <limits>

namespace espalier::detail {

inline constexpr double kImpossible = -std::numeric_limits<double>::infinity();

constexpr double on_grid(double score) {
  constexpr double kRounder = 0x1.8p24;  // its last bit is worth 2^-28
  return (score + kRounder) - kRounder;
}

/// A preference that settles ties, in steps of so many of the grid's. It rides in a score's lowest
/// bits, so the search needs no second weight for it.
template <std::uint32_t kGridSteps>
struct TieBreak {
  std::uint32_t cost = 0;
  constexpr double score() const { return -0x1p-28 * kGridSteps * cost; }
};
/// Among a grammar's templates, and among a text's readings. The two add up, so a reading that
/// costs 8 more is outweighed by a template that costs 65 less. Tables store the first as weights.
using TemplateCost = TieBreak<1>;
using ReadingCost = TieBreak<8>;

}  // namespace espalier::detail
