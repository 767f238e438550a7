#include "search/decoder.hpp"

#include <cassert>

namespace espalier::detail {

void Decoder::clear() {
  source_ = nullptr;
  engine_.restart({});
  positions_.clear();
}

void Decoder::restart(WordSource& source, const ActiveGrammar& grammar, double grammar_scale) {
  source_ = &source;
  grammar_ = &grammar;
  grammar_scale_ = grammar_scale;
  engine_.restart(grammar.start_states);
  evaluated_size_ = SIZE_MAX;
  positions_.clear();
  positions_.find_or_add(source.start());
  assert(source.start().rank == 0);
}

void Decoder::run(Order& order) {
  do {
    order.work(engine_, meter_);
    for (const PositionId position : engine_.newly_reached()) order.reach(position);
    engine_.newly_reached().clear();
  } while (order.advance());
}

double Decoder::feed_all(PositionId from, double limit) {
  arcs_.clear();
  const double held_back = expand(from, {.limit = limit}, arcs_);
  for (const WordArc& arc : arcs_) feed(from, arc);
  return held_back;
}

PositionId Decoder::position(SourceState state) {
  const auto [id, is_new] = positions_.find_or_add(state);
  if (is_new) {
    [[maybe_unused]] const PositionId made = engine_.add_position(state.rank);
    assert(made == id && "the decoder and the engine number positions in step");
  }
  return id;
}

BestTrees& Decoder::best_trees() {
  const std::size_t size = forest().packed_count();
  if (std::exchange(evaluated_size_, size) != size) {
    best_trees_.restart(grammar_scale_);
    // Over one path, most nodes are under the root.
    if (was_fed_one_path() && has_parse()) best_trees_.expect_most_nodes();
  }
  return best_trees_;
}

}  // namespace espalier::detail
