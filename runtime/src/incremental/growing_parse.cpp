#include "incremental/growing_parse.hpp"

#include <algorithm>

namespace espalier::detail {

void GrowingParse::restart(const ActiveGrammar& grammar, const Weights& weights) {
  grammar_ = &grammar;
  weights_ = weights;
  engine_.restart(grammar.start_states);
  edges_.clear();
  places_.clear();
  positions_.clear();
  walks_.clear();
  fed_.clear();
  trails_.clear();
  queued_.clear();
  positions_.find_or_add({0, weights.model != nullptr ? weights.model->start() : ModelState{}});
}

std::size_t GrowingParse::bytes() const {
  return engine_.bytes() + edges_.bytes() + places_.size() * sizeof(Place) + positions_.bytes() +
         walks_.bytes() + fed_.bytes() + trails_.bytes();
}

EdgeId GrowingParse::add(const Edge& edge) {
  const EdgeId id = edges_.add(edge);
  Place& place = places_[edge.from];
  place.edges.push_back(id);
  for (const WalkId walk : place.walks) queue(walk);
  return id;
}

void GrowingParse::run(Meter& meter) {
  while (true) {
    engine_.run(meter);
    for (const PositionId position : engine_.newly_reached()) {
      const auto [point, state] = positions_[position].key;
      offer({{position, point, state}, 0});
    }
    engine_.newly_reached().clear();
    if (queued_.empty()) return;

    // Edges lead upward, so the lowest walks have their final scores for now.
    const std::uint32_t point = queued_.front().first;
    while (!queued_.empty() && queued_.front().first == point) {
      const WalkId walk = queued_.front().second;
      std::ranges::pop_heap(queued_, std::greater{});
      queued_.pop_back();
      go_on(walk, meter);
    }
  }
}

void GrowingParse::open(PositionId position, Meter& meter) {
  engine_.open(position);
  engine_.run(meter);
}

void GrowingParse::end_at(std::uint32_t point, Meter& meter) {
  run(meter);
  const NGramModel* model = weights_.model;
  for (const WalkId id : places_[point].walks) {
    Walk walk = walks_[id];
    if (walk.key.filler != kNoFiller) continue;
    if (model != nullptr) {
      const float score = model->step(walk.key.state, model->sentence_end()).score;
      walk.score += on_grid(weights_.language * score);
    }
    walk.key.point = UINT32_MAX;
    walk.key.state = kNo<ModelState>;
    feed(walk, engine_.table().end());
  }
  engine_.run(meter);
}

void GrowingParse::append_edges(TrailId trail, std::vector<EdgeId>& edges) const {
  const auto before = std::ssize(edges);
  for (; trail != kNo<TrailId>; trail = trails_[trail].before) edges.push_back(trails_[trail].edge);
  std::reverse(edges.begin() + before, edges.end());
}

void GrowingParse::queue(WalkId id) {
  if (std::exchange(walks_[id].is_queued, true)) return;
  queued_.emplace_back(walks_[id].key.point, id);
  std::ranges::push_heap(queued_, std::greater{});
}

void GrowingParse::go_on(WalkId id, Meter& meter) {
  const Walk walk = walks_[id];
  const std::vector<EdgeId>& edges = places_[walk.key.point].edges;
  walks_[id].is_queued = false;
  walks_[id].edges_done = static_cast<std::uint32_t>(edges.size());
  for (const EdgeId edge : std::span(edges).subspan(walk.edges_done)) {
    meter.tick();
    cross(walk, edge);
  }
}

void GrowingParse::cross(const Walk& walk, EdgeId id) {
  const Edge& edge = edges_[id];
  if (edge.word != nullptr && !edge.word->is_sayable) return;
  Walk after{walk.key, walk.score + edge.score, trails_.add({id, walk.trail})};
  after.key.point = edge.to;
  if (edge.word == nullptr) return offer(after);

  if (weights_.model != nullptr) {
    const NGramModel::Step step = weights_.model->step(walk.key.state, edge.word->token);
    after.score += on_grid(weights_.language * step.score);
    after.key.state = step.next;
  }
  if (walk.key.filler == kNoFiller) {
    feed(after, edge.word->terminal);
    feed(after, engine_.table().any_word());
  }
  say_phrases(walk, after, *edge.word);
}

void GrowingParse::say_phrases(const Walk& before, const Walk& after, const Lexeme& word) {
  for (std::uint32_t filler = 0; filler < grammar_->classes.size(); ++filler) {
    if (before.key.filler != kNoFiller && before.key.filler != filler) continue;
    const PhraseTrie& phrases = *grammar_->classes[filler].phrases;
    Walk walk = after;
    walk.key.filler = filler;
    walk.key.said = phrases.next(before.key.said, phrases.find(word.text));
    if (walk.key.said == kNo<PhraseTrie::Node>) continue;
    if (phrases.ends_phrase(walk.key.said)) feed(walk, grammar_->classes[filler].symbol);
    if (phrases.goes_on(walk.key.said)) offer(walk);
  }
}

/// A walk that gains goes over its edges again; the engine then only gets better leaves.
void GrowingParse::offer(const Walk& walk) {
  const auto [id, is_new] = walks_.find_or_add(walk.key);
  if (is_new) places_[walk.key.point].walks.push_back(id);
  Walk& known = walks_[id];
  if (!is_new && walk.score <= known.score) return;
  known.score = walk.score;
  known.trail = walk.trail;
  known.edges_done = 0;
  queue(id);
}

void GrowingParse::feed(const Walk& walk, SymbolId symbol) {
  if (symbol == kNo<SymbolId>) return;
  const auto [to, is_new] = positions_.find_or_add({walk.key.point, walk.key.state});
  if (is_new) engine_.add_position(walk.key.point);
  Fed& fed = fed_[fed_.find_or_add({label_of(symbol), walk.key.origin, to}).id];
  if (walk.score <= fed.score) return;
  fed.score = walk.score;
  engine_.add_hypo({walk.key.origin, to, symbol, walk.trail, walk.score});
}

}  // namespace espalier::detail
