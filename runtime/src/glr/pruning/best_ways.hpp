// The best path through each arc of a lattice that is within a beam of the best of all: a forward
// Viterbi pass that the backward heuristic keeps to just the states on such paths.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/backward_heuristic.hpp"

namespace espalier::detail {

/// Arcs are named by their index in `Lattice::arcs`.
class BestWays {
 public:
  /// The lattice must have a path, and the heuristic no penalties.
  BestWays(const ScoredLattice& lattice, BackwardHeuristic& heuristic, double beam);

  /// The arcs within the beam, by the score of the best path through each.
  std::span<const std::uint32_t> best_first() const { return order_; }
  /// No narrower beam has another arc. Infinite if all are in.
  double next_beam() const { return next_beam_; }
  /// The arcs of the best path through this one that no earlier call has given. Valid until the
  /// next call. All calls together take linear time.
  std::span<const std::uint32_t> claim_path(std::uint32_t arc);

 private:
  enum class CellId : std::uint32_t {};
  /// The best way from the start, or to the end, as its nearest arc and the cell beyond.
  struct Way {
    double score = kImpossible;
    ArcId arc = kNo<ArcId>;
    CellId beyond = kNo<CellId>;
    bool claimed = false;
  };
  struct Cell {
    LatticeState key;
    Way in;
    Way out;
  };
  struct Crossing {
    double score = kImpossible;
    CellId from{};
    CellId to{};
    bool claimed = false;
  };

  void cross(CellId from, const ScoredArc& arc, BackwardHeuristic& heuristic);
  bool is_within_beam(double score);
  void claim(ArcId arc);

  double best_;
  double beam_;
  double next_beam_ = -kImpossible;
  KeyedVector<CellId, Cell> cells_;
  IdVector<GraphNode, std::vector<CellId>> cells_at_;
  IdVector<ArcId, Crossing> crossings_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> news_;
};

}  // namespace espalier::detail
