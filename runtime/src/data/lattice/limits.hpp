// How large one lattice may be. A dense lattice of a long utterance has under a million arcs.
#pragma once

#include <cstddef>

namespace espalier::detail {

inline constexpr std::size_t kMostNodes = 50'000'000;
inline constexpr std::size_t kMostArcs = 50'000'000;
/// Far from overflow, so that no sum over a path reaches infinity.
inline constexpr double kLargestScore = 1e30;

}  // namespace espalier::detail
