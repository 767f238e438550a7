// The tuned constants of a lattice's search. They were set by hand, not fitted, and none can
// change the best sentence of a result that is `exact`.
#pragma once

#include <cstddef>

namespace espalier::detail {

/// Effort is the size of the forest, and the number of arcs.
struct SearchTuning {
  /// A*'s limit on reduced cost grows by this factor, so a position is expanded only a few times.
  static constexpr double kLimitGrowth = 3;
  /// Forest nodes: with the source's size, about what it costs a coarse pass to catch up.
  static constexpr std::size_t kCoarseStart = 2000;
  /// The proof for a recording gets the effort of a hard sentence, and some for each word.
  static constexpr std::size_t kProofEffort = 100'000;
  static constexpr std::size_t kProofEffortPerWord = 100;
  /// That for a cover is modest, since a cover can always go on and so a narrow window is safe.
  static constexpr std::size_t kCoverEffort = 10'000;
  /// The first lattice beam is the beam's width over so many frames, which is about two words.
  static constexpr double kLatticeBeamFrames = 60;
  /// After a round of beam search with so many packed nodes, A* tells whether there is any parse.
  static constexpr std::size_t kCostlyRound = 5000;
  /// Packed nodes past which no rivals are sought: they must not make a hard search harder.
  static constexpr std::size_t kMostNodesForRivals = 20'000;
  static constexpr std::size_t kMostTies = 12;
  /// When a budget runs out, the best tree so far may take this many times the search's memory.
  static constexpr std::size_t kSalvageFactor = 16;
};

}  // namespace espalier::detail
