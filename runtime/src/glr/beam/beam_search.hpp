// The `beam` strategy: section 4.2 of the paper.
//
// Search and NewHypo run from a stack, ahead of any Shift. Stage 1 goes through the frames and
// takes the Shifts whose outside score is within the beam of the best in their frame; the others
// are saved on the pruned agenda. If that finds no parse, stage 2 takes the saved Shifts, and those
// that they lead to, best first until there is one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <queue>
#include <vector>

#include "espalier/strategy.hpp"

namespace espalier::detail {

class BeamSearch : public Strategy {
 public:
  explicit BeamSearch(double width) : width_(width) {}

  void restart() override { *this = BeamSearch(width_); }
  void add(const Action& action) override;
  std::optional<Action> next(bool has_parse) override;

  int stage() const { return stage_; }

 private:
  struct Scored {
    double outside;
    std::uint64_t arrival;
    Action shift;
    bool operator<(const Scored& other) const {
      return outside != other.outside ? outside < other.outside : arrival > other.arrival;
    }
  };
  using BestFirst = std::priority_queue<Scored>;

  std::optional<Action> score_shifts(BestFirst& into);
  std::optional<Action> next_in_beam();
  std::optional<Action> next_pruned();

  double width_;
  int stage_ = 1;
  std::vector<Action> stack_;
  std::map<std::int64_t, std::vector<Action>> later_;  // Shifts, by the frame in which they end
  std::int64_t frame_ = -1;
  std::vector<Action> unscored_;
  BestFirst current_;
  std::optional<double> best_in_frame_;
  BestFirst pruned_;
  std::uint64_t arrivals_ = 0;
};

}  // namespace espalier::detail
