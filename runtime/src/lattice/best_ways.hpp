// The best path through every arc of a lattice, by a pass forward and a pass back over positions:
// pairs of a node and a model state.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "espalier/lattice.hpp"
#include "model/weights.hpp"
#include "support/id_index.hpp"
#include "support/score.hpp"
#include "support/usage.hpp"

namespace espalier::detail {

/// Arcs are named by their index in `Lattice::arcs`.
class BestWays {
 public:
  /// Refers to the lattice.
  BestWays(const Lattice& lattice, const Weights& weights);

  double score_through(std::uint32_t arc) const { return crossings_[arc].score; }
  /// All arcs, by that score.
  std::vector<std::uint32_t> best_first() const;
  /// The arcs of the best path through this one that no earlier call has given. Valid until the
  /// next call. All calls together take linear time.
  std::span<const std::uint32_t> claim_path(std::uint32_t arc);

 private:
  enum class PositionId : std::uint32_t {};
  /// The best way from the start, or to the end, as its nearest arc and the position beyond.
  struct Way {
    double score = kImpossible;
    std::uint32_t arc = 0;
    PositionId beyond = kNo<PositionId>;
    bool claimed = false;
  };
  struct Position {
    NodeId node;
    ModelState state;
    Way in;
    Way out;
  };
  struct Crossing {
    double score = kImpossible;
    PositionId from{};
    PositionId to{};
  };
  struct Move {
    PositionId to;
    double score;
  };

  PositionId position(NodeId node, ModelState state);
  Move move(PositionId from, const Arc& arc);
  std::uint32_t index_of(const Arc& arc) const;
  void pass_forward();
  void pass_back();
  void claim(std::uint32_t arc);

  const Lattice* lattice_;
  Weights weights_;
  IdVector<WordId, Token> tokens_;
  IdVector<PositionId, Position> positions_;
  IdIndex<PositionId> index_;
  IdVector<NodeId, std::vector<PositionId>> positions_at_;
  std::vector<Crossing> crossings_;
  std::vector<bool> claimed_;
  std::vector<std::uint32_t> news_;
};

}  // namespace espalier::detail
