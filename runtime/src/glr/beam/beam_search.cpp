#include "beam/beam_search.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

Action take_last(std::vector<Action>& actions) {
  const Action last = actions.back();
  actions.pop_back();
  return last;
}

}  // namespace

void BeamSearch::add(const Action& action) {
  if (action.kind() != Action::Kind::shift) {
    stack_.push_back(action);
  } else if (stage_ == 1 && action.end_frame() > frame_) {
    later_[action.end_frame()].push_back(action);
  } else {
    unscored_.push_back(action);
  }
}

std::optional<Action> BeamSearch::next(bool has_parse) {
  if (!stack_.empty()) return take_last(stack_);
  if (stage_ == 1) {
    if (std::optional<Action> shift = next_in_beam()) return shift;
    if (!has_parse) stage_ = 2;
  }
  return has_parse ? std::nullopt : next_pruned();
}

/// Stops at a Shift that no vertex can take, and returns it to be run at once.
std::optional<Action> BeamSearch::score_shifts(BestFirst& into) {
  while (!unscored_.empty()) {
    const Action shift = take_last(unscored_);
    const std::optional<double> outside = shift.outside();
    if (!outside) return shift;
    into.push({*outside, arrivals_++, shift});
  }
  return std::nullopt;
}

std::optional<Action> BeamSearch::next_in_beam() {
  while (true) {
    if (std::optional<Action> idle = score_shifts(current_)) return idle;
    for (; !current_.empty(); current_.pop()) {
      const Scored top = current_.top();
      best_in_frame_ = std::max(best_in_frame_.value_or(top.outside), top.outside);
      if (top.outside >= *best_in_frame_ - width_) {
        current_.pop();
        return top.shift;
      }
      pruned_.push(top);
    }
    if (later_.empty()) return std::nullopt;
    frame_ = later_.begin()->first;
    unscored_ = std::move(later_.extract(later_.begin()).mapped());
    best_in_frame_.reset();
  }
}

std::optional<Action> BeamSearch::next_pruned() {
  if (std::optional<Action> idle = score_shifts(pruned_)) return idle;
  if (pruned_.empty()) return std::nullopt;
  const Action shift = pruned_.top().shift;
  pruned_.pop();
  return shift;
}

}  // namespace espalier::detail
