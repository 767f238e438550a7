#include "search/outlook.hpp"

namespace espalier::detail {

void Outlook::assign(const ScoredLattice& lattice, Paths paths, Meter& meter) {
  lattice_ = &lattice;
  model_ = lattice.weights().model;
  pairs_ = paths == Paths::all ? nullptr : lattice.grammar().table;
  meter_ = &meter;
  model_scale_ = lattice.weights().language;
  remembers_every_word_ = model_ != nullptr && model_->order() > 1;

  word_ceilings_.assign(lattice.lattice().word_count(), 0);
  for (const WordId id : IdRange<WordId>{1, static_cast<std::uint32_t>(word_ceilings_.size())}) {
    if (pairs_ != nullptr && !lattice[id].is_sayable) {
      word_ceilings_[id] = kImpossible;
    } else if (model_ != nullptr) {
      word_ceilings_[id] = on_grid(model_scale_ * model_->ceiling(lattice[id].token));
    }
  }

  memo_.clear();
  points_.resize(lattice.point_count());
  for (std::uint32_t n = lattice.point_count(); n-- > 0;) {
    const PointId point{n};
    const WordId word = lattice.word_into(point);
    const Context context = point == ScoredLattice::kFirst ? start().context : vaguest_after(word);
    const bool is_ruled_out = word_ceilings_[word] == kImpossible;
    points_[point] = {context, is_ruled_out ? kImpossible : work_out({point, context})};
  }
}

Situation Outlook::start() const {
  return {ScoredLattice::kFirst,
          {model_ != nullptr ? model_->start() : ModelState{},
           pairs_ != nullptr ? pairs_->end() : kNo<SymbolId>}};
}

Context Outlook::vaguest_after(WordId word) const {
  Context context;
  const Lexeme& lexeme = (*lattice_)[word];
  if (model_ != nullptr) {
    context.state = word == WordId::none ? model_->any() : model_->any_ending_in(lexeme.token);
  }
  if (pairs_ != nullptr) context.last = lexeme.neighbour;
  return context;
}

double Outlook::finish(Situation situation) const {
  const auto [state, last] = situation.context;
  if (situation.point != lattice_->last()) return kImpossible;
  if (last != kNo<SymbolId> && !pairs_->may_be_adjacent(last, pairs_->end())) return kImpossible;
  if (model_ == nullptr) return 0;
  return on_grid(model_scale_ * model_->step(state, model_->sentence_end()).score);
}

inline Outlook::Frame Outlook::begin(Situation situation) const {
  meter_->tick();
  return {situation, lattice_->steps(situation.point), finish(situation)};
}

/// Returns false, with the frame at the same step, if the outlook of `needed` must be known first.
inline bool Outlook::weigh(Frame& frame, Situation& needed) const {
  double best = frame.best;
  for (const Step& step : frame.steps) {
    const double ceiling = points_[step.to].ceiling;
    if (step.score + word_ceilings_[step.word] + ceiling <= best) continue;
    const Move move = take(frame.situation.context, step);
    if (move.score + ceiling <= best) continue;
    const double* rest = find(move.to);
    if (rest == nullptr) {
      frame.steps = frame.steps.subspan(&step - frame.steps.data());
      frame.best = best;
      needed = move.to;
      return false;
    }
    best = std::max(best, move.score + *rest);
  }
  frame.best = best;
  return true;
}

[[gnu::flatten]] double Outlook::work_out(Situation situation) {
  frames_.clear();
  Frame frame = begin(situation);
  while (true) {
    Situation needed{};
    if (!weigh(frame, needed)) {
      frames_.push_back(frame);
      frame = begin(needed);
    } else if (frames_.empty()) {
      return frame.best;
    } else {
      remember(frame.situation, frame.best);
      frame = frames_.back();
      frames_.pop_back();
    }
  }
}

std::vector<const Step*> Outlook::best_way(Situation from) {
  std::vector<const Step*> way;
  while (from.point != lattice_->last()) {
    const Step* best_step = nullptr;
    Move best{kImpossible, from};
    for (const Step& step : lattice_->steps(from.point)) {
      const Move move = take(from.context, step);
      if (best_step != nullptr && move.score + ceiling(step.to) <= best.score) continue;
      const double score = move.score + (*this)(move.to);
      if (best_step != nullptr && score <= best.score) continue;
      best = {score, move.to};
      best_step = &step;
    }
    way.push_back(best_step);
    from = best.to;
  }
  return way;
}

}  // namespace espalier::detail
