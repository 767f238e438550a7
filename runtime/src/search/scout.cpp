#include "search/scout.hpp"

#include <queue>

#include "search/futures.hpp"

namespace espalier::detail {

Scout::Scout(const ScoredLattice& lattice, Outlook& outlook, const Hypotheses& hypotheses)
    : outlook_(outlook),
      hypotheses_(hypotheses),
      grammar_scale_(lattice.weights().grammar),
      engine_(*lattice.grammar().table),
      groups_(group_by_future(lattice, outlook)) {
  // The origin and the point after the end of input stay by themselves.
  groups_[ScoredLattice::kFirst] = ScoredLattice::kFirst;
  groups_.add(groups_.next_id());
  positions_.assign(groups_.size(), kNo<PositionId>);
  positions_[ScoredLattice::kFirst] = Engine::kOrigin;
  engine_.restart(lattice.grammar().start_states);
  engine_.record_links();
}

PositionId Scout::position(PointId point) {
  PositionId& position = positions_[groups_[point]];
  if (position == kNo<PositionId>) position = engine_.add_position(raw(groups_[point]));
  return position;
}

void Scout::add(CandidateId id, const Candidate& candidate) {
  const Situation from = hypotheses_.situation(candidate.from);
  const double regret = outlook_(from) - (candidate.score + candidate.outlook);
  const ItemKey key{label_of(candidate.symbol), position(from.point), position(candidate.to.point)};
  const auto [hypo, is_new] = edges_.find_or_add(key);
  if (is_new) engine_.add_hypo({key.start, key.end, candidate.symbol, kNo<TrailId>, -regret});
  engine_.rescore(hypo, std::max(engine_.forest()[hypo].score, -regret));
  lists_.push(edges_[hypo].members, {id, regret});
  // A run-time phrase's node may be there already, made by the symbol's own rules.
  if (!engine_.table().is_terminal(candidate.symbol)) edges_[hypo].is_shifted = true;
  if (edges_[hypo].is_shifted) shifted_.push_back(id);
}

std::span<const Scout::CandidateId> Scout::run(Meter& meter) {
  engine_.run(meter);
  for (const ItemId node : engine_.newly_linked()) {
    const ItemKey& key = engine_.forest()[node];
    if (!engine_.table().is_terminal(static_cast<SymbolId>(key.label))) continue;
    Edge& edge = edges_[edges_.find(key)];
    edge.is_shifted = true;
    for (const Member& member : edge.members.view()) shifted_.push_back(member.id);
  }
  engine_.newly_linked().clear();
  answer_.clear();
  std::swap(answer_, shifted_);
  return answer_;
}

// Goes down from the roots, to each item by the best parse that has it (Dijkstra's algorithm).
// Slack is how much more that parse could lose and still score `least`.
std::span<const Scout::CandidateId> Scout::promising(double least, Meter& meter) {
  const ItemForest& forest = engine_.forest();
  inside_.restart(grammar_scale_);
  IdVector<ItemId, double> slacks(forest.item_count(), kImpossible);
  std::priority_queue<std::pair<double, ItemId>> pending;
  const auto reach = [&](ItemId item, double slack) {
    if (item != kNo<ItemId> && slack >= 0 && slack > slacks[item])
      pending.emplace(slacks[item] = slack, item);
  };
  const double top = outlook_(outlook_.start());
  for (const ItemId root : engine_.roots()) reach(root, top + inside_.score(root) - least);

  answer_.clear();
  while (!pending.empty()) {
    meter.tick();
    const double slack = pending.top().first;
    const ItemId item = pending.top().second;
    pending.pop();
    if (slack < slacks[item]) continue;
    const double allowed = inside_.score(item) - slack;
    forest.for_each_alternative(item, [&](AlternativeId id) {
      const Alternative& alternative = forest[id];
      const double left = std::min(slack, inside_.score_of(alternative) - allowed);
      reach(alternative.first, left);
      if (alternative.tail.is_item()) reach(alternative.tail.item(), left);
      if (!alternative.tail.is_hypo()) return;
      for (const Member& member : edges_[alternative.tail.hypo()].members.view()) {
        if (-member.regret >= allowed) answer_.push_back(member.id);
      }
    });
  }
  return answer_;
}

}  // namespace espalier::detail
