#include "graph/backward_heuristic.hpp"

#include <cassert>

namespace espalier::detail {

void BackwardHeuristic::clear() {
  memo_.clear();
  nodes_.clear();
}

void BackwardHeuristic::assign(const ScoredLattice& lattice, PairPenalties penalties,
                               Meter& meter) {
  lattice_ = &lattice;
  weights_ = lattice.weights();
  pairs_ = penalties.unknown_word > 0 ? lattice.grammar().table : nullptr;
  penalties_ = penalties;
  meter_ = &meter;
  const NGramModel* model = weights_.model;
  remembers_every_word_ = model != nullptr && model->order() > 1;

  word_bounds_.assign(lattice.lattice().word_count(), 0);
  for (const WordId id : IdRange<WordId>{1, raw(word_bounds_.next_id())}) {
    if (model != nullptr) word_bounds_[id] = weights_.step(model->any(), lattice[id].token).score;
    if (pairs_ != nullptr) word_bounds_[id] -= penalty(kNo<SymbolId>, lattice[id]);
  }

  memo_.clear();
  nodes_.resize(lattice.node_count());
  for (std::uint32_t n = lattice.node_count(); n-- > 0;) {
    const GraphNode node{n};
    const WordId word = lattice.word_into(node);
    const History context = n == 0 ? start().history : backoff_context_after(word);
    const bool is_ruled_out = word_bounds_[word] == kImpossible;
    nodes_[node] = {context, is_ruled_out ? kImpossible : work_out({node, context})};
  }
}

LatticeState BackwardHeuristic::start() const {
  History history{weights_.start()};
  if (pairs_ != nullptr)
    history.last = penalties_.allows_any_path() ? History::kBreak : pairs_->end();
  return {ScoredLattice::kFirst, history};
}

History BackwardHeuristic::backoff_context_after(WordId word) const {
  History context;
  const Lexeme& lexeme = (*lattice_)[word];
  if (const NGramModel* model = weights_.model) {
    context.model = word == WordId::none ? model->any() : model->any_ending_in(lexeme.token);
  }
  if (pairs_ != nullptr && word != WordId::none) context.last = last_after(lexeme);
  return context;
}

double BackwardHeuristic::finish(LatticeState state) const {
  const auto [model, last] = state.history;
  if (state.node != lattice_->last()) return kImpossible;
  const bool must_end_sentence = !penalties_.allows_any_path() && last < History::kBreak;
  if (must_end_sentence && !pairs_->may_be_adjacent(last, pairs_->end())) return kImpossible;
  return weights_.finish(model);
}

inline BackwardHeuristic::Frame BackwardHeuristic::begin(LatticeState state) const {
  meter_->tick();
  return {state, lattice_->arcs(state.node), finish(state)};
}

/// Returns false, with the frame at the same arc, if the score of `needed` must be known first.
inline bool BackwardHeuristic::weigh(Frame& frame, LatticeState& needed) const {
  double best = frame.best;
  for (const ScoredArc& arc : frame.arcs) {
    if (upper_bound(arc) <= best) continue;
    const Move move = take(frame.state.history, arc);
    if (move.net() + upper_bound(arc.to) <= best) continue;
    const double* rest = find(move.to);
    if (rest == nullptr) {
      frame.arcs = frame.arcs.subspan(&arc - frame.arcs.data());
      frame.best = best;
      needed = move.to;
      return false;
    }
    best = std::max(best, move.net() + *rest);
  }
  frame.best = best;
  return true;
}

[[gnu::flatten]] double BackwardHeuristic::work_out(LatticeState state) {
  frames_.clear();
  Frame frame = begin(state);
  while (true) {
    LatticeState needed{};
    if (!weigh(frame, needed)) {
      frames_.push_back(frame);
      frame = begin(needed);
    } else if (frames_.empty()) {
      return frame.best;
    } else {
      remember(frame.state, frame.best);
      frame = frames_.back();
      frames_.pop_back();
    }
  }
}

LatticePath BackwardHeuristic::best_path(LatticeState from) {
  LatticePath path;
  while (from.node != lattice_->last()) {
    const ScoredArc* best_arc = nullptr;
    double best = kImpossible;
    for (const ScoredArc& arc : lattice_->arcs(from.node)) {
      if (upper_bound(arc) <= best) continue;
      const Move move = take(from.history, arc);
      if (move.net() + upper_bound(arc.to) <= best) continue;
      const double score = move.net() + (*this)(move.to);
      if (score <= best) continue;
      best = score;
      best_arc = &arc;
    }
    assert(best_arc != nullptr);
    from = take(from.history, *path.emplace_back(best_arc)).to;
  }
  return path;
}

}  // namespace espalier::detail
