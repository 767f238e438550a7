// A* for the best cover, on the same decoder and the same word source as a parse.
//
// An arc can carry a fragment on, begin one, or be skipped. The source's bounds charge each word
// the least that it must cost a cover (see `PairPenalties`), and a move pays the rest of its cost,
// so the bounds stay admissible. A piece can begin only at a cut: the start, or a position where a
// piece that began at a cut ends. Moves wait for their position to become one.
#pragma once

#include <optional>
#include <vector>

#include "graph/backward_heuristic.hpp"
#include "recovery/cover.hpp"
#include "search/a_star.hpp"

namespace espalier::detail {

class BestCover final : public AStar {
 public:
  /// The decoder must have been restarted on a source with these penalties.
  static PairPenalties penalties(CoverCosts costs) {
    return {std::min(costs.fragment, costs.skip), costs.skip};
  }

  BestCover(Decoder& decoder, FragmentStarts& starts, CoverCosts costs)
      : AStar(decoder), starts_(starts), costs_(costs) {}

  /// The best cover, if it scores above `least`.
  std::optional<Sentence> run(double least, Pruning pruning, double language_scale);

 private:
  enum Variant : std::uint32_t { kCarryOn, kBegin, kBare };

  struct Place {
    bool is_cut = false;
    std::vector<Move> waiting;
    std::vector<PositionId> fragment_ends;  // of those that start here, until it is a cut
  };

  void work(Engine& engine, Meter& meter) override;
  void cut_at(PositionId position);
  Place& place(PositionId position);
  void offer(const Move& move) override;
  void make(const Move& move) override;
  bool has_answer() const override { return has_end_; }
  double score_to_beat(double /*bound*/) override {
    return Cover(decoder_, starts_, costs_, bare_).score();
  }

  FragmentStarts& starts_;
  CoverCosts costs_;
  IdVector<PositionId, Place> places_;
  std::uint32_t nodes_seen_ = 0;
  std::vector<bool> is_fed_;
  std::vector<BareArc> bare_;
  bool has_end_ = false;
};

}  // namespace espalier::detail
