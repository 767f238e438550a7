// The `best-first` order: A* for the best parses.
//
// If the best paths turn out to have no parse, arcs go to a `CoarsePass` instead, and only those
// that it finds in a parse that can still win are passed on to the engine.
#pragma once

#include <functional>

#include "search/a_star.hpp"
#include "search/coarse_pass.hpp"

namespace espalier::detail {

class BestParse final : public AStar {
 public:
  using AStar::AStar;

  static std::size_t usual_coarse_threshold(const WordSource& source) {
    return SearchTuning::kCoarseStart + source.size();
  }

  /// `last_wanted` gives the score of the last answer that is wanted, in the forest as it stands.
  /// A coarse pass takes over when the forest holds `coarse_threshold` nodes and no parse.
  void run(std::function<double()> last_wanted, Pruning pruning, std::size_t coarse_threshold);
  void clear();

  /// The actions of the coarse pass; the engine counts its own.
  Work coarse_work() const { return coarse_ != nullptr ? coarse_->engine().work() : Work{}; }
  std::size_t bytes() const {
    return AStar::bytes() + moves_.bytes() + (coarse_ != nullptr ? coarse_->bytes() : 0);
  }

 private:
  struct Made {
    PositionId from;
    MoveId arc;
    bool is_in_engine;
  };

  void reach(PositionId position) override;
  void make(const Move& move) override;
  bool has_answer() const override;
  double score_to_beat(double bound) override;
  std::size_t effort() override;
  void add_to_coarse_pass(CoarsePass::ArcNumber number);
  void pass_on(double least);

  std::function<double()> last_wanted_;
  std::size_t coarse_threshold_ = 0;
  IdVector<CoarsePass::ArcNumber, Made> moves_;
  CoarsePass kept_coarse_{decoder_.table()};  // for its memory
  CoarsePass* coarse_ = nullptr;              // that, while it is in use
};

}  // namespace espalier::detail
