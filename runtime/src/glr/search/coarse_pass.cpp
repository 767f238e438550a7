#include "search/coarse_pass.hpp"

#include <cassert>
#include <queue>

namespace espalier::detail {

void CoarsePass::restart(const ActiveGrammar& grammar, double grammar_scale,
                         std::vector<std::uint32_t> ranks) {
  grammar_scale_ = grammar_scale;
  ranks_ = std::move(ranks);
  edges_.clear();
  lists_.clear();
  shifted_.clear();
  positions_.assign(ranks_.size(), kNo<PositionId>);
  positions_.front() = Engine::kOrigin;
  engine_.restart(grammar.start_states);
  engine_.record_links();
  inside_.restart(grammar_scale);
}

PositionId CoarsePass::position(SourceState state) {
  PositionId& position = positions_[ranks_[state.rank]];
  if (position == kNo<PositionId>) position = engine_.add_position(ranks_[state.rank]);
  return position;
}

void CoarsePass::add(ArcNumber number, SourceState from, const WordArc& arc) {
  const SppfKey key{label_of(arc.symbol), position(from), position(arc.to)};
  const auto [hypo, is_new] = edges_.find_or_add(key);
  if (is_new)
    engine_.add_hypo({key.start, key.end, arc.symbol, TraceId{raw(hypo)}, -arc.reduced_cost});
  assert(edges_.size() == engine_.forest().hypo_count());
  engine_.rescore(hypo, std::max(engine_.forest()[hypo].score, -arc.reduced_cost));
  lists_.push(edges_[hypo].members, {number, arc.reduced_cost});
  // A word class's node may be there already, made by the symbol's own rules.
  if (!engine_.table().is_terminal(arc.symbol)) edges_[hypo].is_shifted = true;
  if (edges_[hypo].is_shifted) shifted_.push_back(number);
}

std::span<const CoarsePass::ArcNumber> CoarsePass::run(Meter& meter) {
  engine_.run(meter);
  for (const SppfId node : engine_.newly_linked()) {
    const SppfKey& key = engine_.forest()[node];
    if (!engine_.table().is_terminal(static_cast<SymbolId>(key.label))) continue;
    Edge& edge = edges_[edges_.find(key)];
    edge.is_shifted = true;
    for (const Member& member : edge.members.view()) shifted_.push_back(member.number);
  }
  engine_.newly_linked().clear();
  answer_.clear();
  std::swap(answer_, shifted_);
  return answer_;
}

// Goes down from the roots, to each node by the best parse that has it (Dijkstra's algorithm).
// Slack is how much more that parse could lose.
std::span<const CoarsePass::ArcNumber> CoarsePass::promising(double most_slack, Meter& meter) {
  const Sppf& forest = engine_.forest();
  inside_.restart(grammar_scale_);
  IdVector<SppfId, double> slacks(forest.node_count(), kImpossible);
  std::priority_queue<std::pair<double, SppfId>> pending;
  const auto reach = [&](SppfId node, double slack) {
    if (node != kNo<SppfId> && slack >= 0 && slack > slacks[node])
      pending.emplace(slacks[node] = slack, node);
  };
  for (const SppfId root : engine_.roots()) reach(root, most_slack + inside_.score(root));

  answer_.clear();
  while (!pending.empty()) {
    meter.tick();
    const double slack = pending.top().first;
    const SppfId node = pending.top().second;
    pending.pop();
    if (slack < slacks[node]) continue;
    const double allowed = inside_.score(node) - slack;
    forest.for_each_packed(node, [&](PackedId id) {
      const PackedNode& packed = forest[id];
      const double left = std::min(slack, inside_.score_of(packed) - allowed);
      reach(packed.first, left);
      if (packed.tail.is_node()) reach(packed.tail.node(), left);
      if (!packed.tail.is_hypo()) return;
      for (const Member& member : edges_[packed.tail.hypo()].members.view()) {
        if (-member.reduced_cost >= allowed) answer_.push_back(member.number);
      }
    });
  }
  return answer_;
}

}  // namespace espalier::detail
