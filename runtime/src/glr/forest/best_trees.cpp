#include "forest/best_trees.hpp"

namespace espalier::detail {

void BestTrees::restart(double grammar_scale) {
  grammar_scale_ = grammar_scale;
  walk_.restart(forest_);
  choices_.resize(forest_.node_count());
}

// Going down from a root skips the useless nodes, but misses the cache at every step. In the order
// that the engine made them, nodes and their packed nodes lie together.
void BestTrees::expect_most_nodes() {
  constexpr std::size_t kBeyondTheCache = 50'000;
  if (forest_.packed_count() < kBeyondTheCache) return;
  std::uint32_t fetched = 0;
  for (const SppfId node : IdRange<SppfId>{0, static_cast<std::uint32_t>(forest_.node_count())}) {
    constexpr std::uint32_t kPerCacheLine = 64 / sizeof(PackedNode);
    for (; fetched < raw(forest_.latest(node)); fetched += kPerCacheLine) {
      __builtin_prefetch(&forest_[PackedId{fetched}]);
    }
    score(node);
  }
}

[[gnu::flatten]] void BestTrees::evaluate(SppfId node) { walk_.visit(forest_, node, *this); }

BestTrees::Choice BestTrees::choice_of(PackedId id, double score) const {
  const auto [first, tail, next] = forest_[id];
  Choice choice{score, id, kNo<RuleId>, first == kNo<SppfId> ? 0 : choices_[first].leaves, 0};
  if (tail.is_node()) {
    choice.rule = choices_[tail.node()].rule;
    choice.leaves += choices_[tail.node()].leaves;
  } else if (tail.is_hypo()) {
    choice.leaves = 1;
  } else {
    choice.rule = tail.rule();
  }
  return choice;
}

bool BestTrees::beats(const Choice& a, const Choice& b) const {
  if (a.score != b.score) return a.score > b.score;
  if (a.cycle_steps != b.cycle_steps) return a.cycle_steps < b.cycle_steps;
  if (a.rule != b.rule) return a.rule < b.rule;
  const Tail tail_a = forest_[a.packed].tail;
  const Tail tail_b = forest_[b.packed].tail;
  if (tail_a.is_hypo() && tail_b.is_hypo()) {
    return forest_[tail_a.hypo()].trace < forest_[tail_b.hypo()].trace;
  }
  // One rule, so both have a first node or neither has.
  const SppfId first_a = forest_[a.packed].first;
  const SppfId first_b = forest_[b.packed].first;
  if (first_a == kNo<SppfId> || first_b == kNo<SppfId>) return a.packed < b.packed;
  if (choices_[first_a].leaves != choices_[first_b].leaves) {
    return choices_[first_a].leaves > choices_[first_b].leaves;
  }
  return forest_.rank(forest_[first_a].end) < forest_.rank(forest_[first_b].end);
}

inline void BestTrees::add(Derivation derivation) {
  const double score = score_of(forest_[derivation.packed]);
  Choice& best = choices_[derivation.node];
  if (score < best.score) return;
  if (score > best.score || beats(choice_of(derivation.packed, score), best)) {
    best = choice_of(derivation.packed, score);
  }
}

// No rule has a positive weight, so going round never gains, and this settles (Bellman-Ford).
[[gnu::noinline]] void BestTrees::add_cycle(std::span<const Derivation> derivations) {
  const auto steps_within = [&](SppfId child) {
    return child == kNo<SppfId> || walk_.is_complete(child) ? 0 : choices_[child].cycle_steps + 1;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto [node, id] : derivations) {
      const PackedNode& packed = forest_[id];
      const double score = score_of(packed);
      Choice& best = choices_[node];
      if (score == kImpossible || score < best.score) continue;
      Choice choice = choice_of(id, score);
      choice.cycle_steps =
          std::max(steps_within(packed.first),
                   steps_within(packed.tail.is_node() ? packed.tail.node() : kNo<SppfId>));
      if (choice == best || (id != best.packed && !beats(choice, best))) continue;
      best = choice;
      changed = true;
    }
  }
}

SppfId BestTrees::best_of(std::span<const SppfId> nodes) {
  SppfId best = kNo<SppfId>;
  for (const SppfId node : nodes) {
    score(node);
    if (best == kNo<SppfId> || beats(choices_[node], choices_[best])) best = node;
  }
  return best;
}

FlatTree BestTrees::tree(SppfId node, Meter& meter) {
  score(node);
  FlatTree flat{node};
  for (std::vector<SppfId> pending{node}; !pending.empty();) {
    const PackedId id = choices_[pending.back()].packed;
    pending.pop_back();
    flat.add(id, meter);
    if (forest_[id].tail.is_node()) pending.push_back(forest_[id].tail.node());
    if (forest_[id].first != kNo<SppfId>) pending.push_back(forest_[id].first);
  }
  return flat;
}

}  // namespace espalier::detail
