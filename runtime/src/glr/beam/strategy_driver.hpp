// The order that a `Strategy` chooses, and the answers to its questions about actions.
#pragma once

#include <array>
#include <vector>

#include "beam/link_scores.hpp"
#include "espalier/strategy.hpp"

namespace espalier::detail {

class StrategyDriver final : public Order {
 public:
  /// For a decoder that has just been restarted on the source. The strategy is offered only the
  /// hypotheses whose reduced cost is within `lattice_beam`.
  StrategyDriver(Decoder& decoder, const LatticeSource& source, double lambda, double lattice_beam,
                 Strategy& strategy);

  bool ran_every_action() const { return offered_count_ == 0 && held_back_ == -kImpossible; }
  /// No narrower lattice beam would offer another hypothesis.
  double held_back() const { return held_back_; }

 private:
  friend class espalier::Action;

  void work(Engine& engine, Meter& meter) override;
  void reach(PositionId position) override {
    held_back_ = std::min(held_back_, decoder_.feed_all(position, lattice_beam_));
  }
  bool advance() override;
  /// The node that the action is about; not for a NewHypo.
  SppfId node(const Action& action) const;
  SppfKey span(const Action& action) const;

  Decoder& decoder_;
  Strategy& strategy_;
  double lattice_beam_;
  double held_back_ = -kImpossible;
  std::optional<Action> chosen_;
  LinkScores scores_;
  /// For each kind of action, which subjects are with the strategy now.
  std::array<std::vector<bool>, 3> offered_;
  std::size_t offered_count_ = 0;
};

}  // namespace espalier::detail
