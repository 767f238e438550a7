#include "search/a_star.hpp"

#include <algorithm>
#include <cassert>

namespace espalier::detail {

void AStar::clear() {
  arcs_.clear();
  reached_.clear();
  heap_.clear();
  crowds_.clear();
}

void AStar::search(Pruning pruning, double least) {
  clear();
  pruning_ = pruning;
  last_ = {decoder_.source().bound(), kNo<PositionId>, kNo<MoveId>};
  to_beat_ = least;
  best_dropped_ = kImpossible;
  effort_ = ask_again_at_ = furthest_ = 0;
  horizon_ = Engine::kOrigin;
  if (last_.bound != kImpossible) decoder_.run(*this);
}

void AStar::queue(const Move& move) {
  heap_.push_back(move);
  std::ranges::push_heap(heap_, std::less{});
}

void AStar::reach(PositionId position) {
  if (raw(position) >= reached_.size()) reached_.resize(std::size_t{raw(position)} + 1);
  if (reached_[position].is_reached) return;
  reached_[position] = {last_.bound, {kImpossible, kImpossible}, last_.from, true};
  if (effort_ > pruning_.window_from &&
      ++crowds_[decoder_.state(position).rank] > pruning_.window) {
    best_dropped_ = std::max(best_dropped_, last_.bound);
    return;
  }
  expand(position, 0);
}

void AStar::add_to_frontier(PositionId furthest) {
  if (decoder_.state(furthest).rank <= furthest_) return;
  furthest_ = decoder_.state(furthest).rank;
  for (std::uint32_t n = 0; n < pruning_.window && furthest != Engine::kOrigin; ++n) {
    furthest = reached_[furthest].before;
  }
  if (decoder_.state(furthest).rank > decoder_.state(horizon_).rank) horizon_ = furthest;
}

/// The bound will likely fall again by as much as it lately has, so that much is asked for at once.
void AStar::expand(PositionId position, double least_limit) {
  Reached& here = reached_[position];
  here.expanded = {here.expanded.limit,
                   std::max(least_limit, reached_[horizon_].bound - last_.bound)};
  const std::uint32_t first = raw(arcs_.next_id());
  const double held_back = decoder_.expand(position, here.expanded, arcs_);
  assert(held_back == -kImpossible || held_back > here.expanded.limit);
  for (const MoveId id : IdRange<MoveId>{first, raw(arcs_.next_id())}) {
    offer({here.bound - arcs_[id].reduced_cost, position, id});
  }
  if (held_back == -kImpossible) return;
  here.held_back = held_back;
  queue({here.bound - held_back, position, kNo<MoveId>});
}

/// Asking costs in proportion to the forest, so it waits until that has grown by a share.
void AStar::take_stock(double bound) {
  effort_ = effort() + arcs_.size();
  if (!has_answer() || effort_ < ask_again_at_) return;
  to_beat_ = std::max(to_beat_, score_to_beat(bound));
  ask_again_at_ = effort_ + effort_ / 4 + 1;
}

bool AStar::advance() {
  while (true) {
    decoder_.meter().tick();
    if (heap_.empty()) return false;
    const Move move = heap_.front();
    if (move.bound < last_.bound) take_stock(move.bound);
    if (move.bound < to_beat_) return false;
    if (effort_ > pruning_.give_up_at) {
      best_dropped_ = std::max(best_dropped_, move.bound);
      return false;
    }
    std::ranges::pop_heap(heap_, std::less{});
    heap_.pop_back();

    if (effort_ > pruning_.window_from &&
        decoder_.state(move.from).rank < decoder_.state(horizon_).rank) {
      best_dropped_ = std::max(best_dropped_, move.bound);
      continue;
    }
    last_ = move;
    if (move.arc != kNo<MoveId>) {
      make(move);
      return true;
    }
    expand(move.from, SearchTuning::kLimitGrowth * reached_[move.from].held_back);
  }
}

}  // namespace espalier::detail
