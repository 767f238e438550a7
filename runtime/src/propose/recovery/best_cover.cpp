#include "recovery/best_cover.hpp"

namespace espalier::detail {

std::optional<Sentence> BestCover::run(double least, Pruning pruning, double language_scale) {
  place(Engine::kOrigin).is_cut = true;
  search(pruning, least);
  const Cover cover(decoder_, starts_, costs_, bare_);
  return cover.score() > least ? std::optional(cover.sentence(language_scale)) : std::nullopt;
}

BestCover::Place& BestCover::place(PositionId position) {
  if (places_.size() <= raw(position)) places_.resize(raw(position) + 1);
  return places_[position];
}

void BestCover::work(Engine& engine, Meter& meter) {
  engine.run(meter);
  for (; nodes_seen_ < engine.forest().node_count(); ++nodes_seen_) {
    const auto [label, start, end] = engine.forest()[SppfId{nodes_seen_}];
    if (start == end || !engine.table().is_symbol(label) ||
        !starts_.is_fragment(static_cast<SymbolId>(label)) || place(end).is_cut)
      continue;
    place(start).is_cut ? cut_at(end) : place(start).fragment_ends.push_back(end);
  }
}

void BestCover::cut_at(PositionId position) {
  for (std::vector<PositionId> pending{position}; !pending.empty();) {
    const PositionId cut = pending.back();
    pending.pop_back();
    if (std::exchange(place(cut).is_cut, true)) continue;
    reach(cut);
    add_to_frontier(cut);
    // A cover that is cut here scores no more than the move being made.
    for (Move move : std::exchange(place(cut).waiting, {})) {
      move.bound = std::min(move.bound, bound());
      queue(move);
    }
    for (const PositionId end : std::exchange(place(cut).fragment_ends, {})) pending.push_back(end);
  }
}

void BestCover::offer(const Move& move) {
  const WordArc& word = arc(move.arc);
  const auto queue_as = [&](Variant variant, double cost) {
    queue({move.bound - (cost - word.penalty), move.from, move.arc, variant});
  };
  if (word.symbol == decoder_.table().end()) return queue_as(kBare, 0);
  if (word.symbol == kNo<SymbolId>) return queue_as(kBare, costs_.skip);
  if (word.penalty == 0) queue_as(kCarryOn, 0);
  // A fragment that began with the wildcard could swallow the whole utterance.
  if (word.symbol != decoder_.table().any_word() && !starts_.before(word.symbol).empty())
    queue_as(kBegin, costs_.fragment);
}

void BestCover::make(const Move& move) {
  const WordArc word = arc(move.arc);
  Engine& engine = decoder_.engine();
  if (move.variant != kCarryOn) {
    engine.reduce_all(move.from);  // a fragment may end here whatever comes next
    if (!place(move.from).is_cut) return place(move.from).waiting.push_back(move);
  }
  if (move.variant == kBare) {
    const bool is_end = word.symbol == decoder_.table().end();
    bare_.push_back({move.from, decoder_.position(word.to), word.trace, word.score, is_end});
    has_end_ = has_end_ || is_end;
    return cut_at(bare_.back().to);
  }
  if (move.variant == kBegin) {
    for (const StateId state : starts_.before(word.symbol)) engine.seed(move.from, state);
  }
  is_fed_.resize(arc_count());
  if (!is_fed_[raw(move.arc)]) decoder_.feed(move.from, word);
  is_fed_[raw(move.arc)] = true;
}

}  // namespace espalier::detail
