#include "search/best_parse.hpp"

namespace espalier::detail {

void BestParse::clear() {
  AStar::clear();
  moves_.clear();
  coarse_ = nullptr;
}

void BestParse::run(std::function<double()> last_wanted, Pruning pruning,
                    std::size_t coarse_threshold) {
  clear();
  last_wanted_ = std::move(last_wanted);
  coarse_threshold_ = coarse_threshold;
  search(pruning);
  if (is_exact()) pass_on(to_beat());
}

void BestParse::add_to_coarse_pass(CoarsePass::ArcNumber number) {
  coarse_->add(number, decoder_.state(moves_[number].from), arc(moves_[number].arc));
}

void BestParse::reach(PositionId position) {
  AStar::reach(position);
  add_to_frontier(position);
}

void BestParse::make(const Move& move) {
  const CoarsePass::ArcNumber number = moves_.add({move.from, move.arc, coarse_ == nullptr});
  if (coarse_ == nullptr) return decoder_.feed(move.from, arc(move.arc));
  add_to_coarse_pass(number);
  for (const CoarsePass::ArcNumber shifted : coarse_->run(decoder_.meter())) {
    reach(decoder_.position(arc(moves_[shifted].arc).to));
  }
}

bool BestParse::has_answer() const {
  return coarse_ != nullptr ? !coarse_->engine().roots().empty() : decoder_.has_parse();
}

double BestParse::score_to_beat(double bound) {
  pass_on(bound);
  return decoder_.has_parse() ? last_wanted_() : kImpossible;
}

std::size_t BestParse::effort() {
  if (coarse_ != nullptr) return coarse_->engine().forest().packed_count();
  if (!decoder_.has_parse() && decoder_.forest().node_count() >= coarse_threshold_) {
    coarse_threshold_ = SIZE_MAX;
    if (std::vector<std::uint32_t> ranks = decoder_.source().coarse_ranks(); !ranks.empty()) {
      coarse_ = &kept_coarse_;
      coarse_->restart(decoder_.grammar(), decoder_.grammar_scale(), std::move(ranks));
      for (const CoarsePass::ArcNumber number : moves_.ids()) add_to_coarse_pass(number);
    }
  }
  return decoder_.forest().packed_count();
}

/// Gives the engine all that it needs for the parses that score `least` or more.
void BestParse::pass_on(double least) {
  if (coarse_ == nullptr) return;
  const double slack = decoder_.source().bound() - least;
  for (const CoarsePass::ArcNumber number : coarse_->promising(slack, decoder_.meter())) {
    Made& made = moves_[number];
    if (!std::exchange(made.is_in_engine, true)) decoder_.feed(made.from, arc(made.arc));
  }
  work(decoder_.engine(), decoder_.meter());
}

}  // namespace espalier::detail
