#include "beam/link_scores.hpp"

#include "beam/frames.hpp"

namespace espalier::detail {

LinkScores::LinkScores(Search& search, double lambda)
    : search_(search),
      forest_(search.engine.forest()),
      lambda_(lambda),
      per_language_scale_(
          search.lattice.weights().language > 0 ? 1 / search.lattice.weights().language : 1),
      frames_(frames_of(search.lattice)) {
  search.engine.record_owners();
  for (const StateId state : search.lattice.grammar().start_states) {
    vertices_[vertices_.find_or_add({Engine::kOrigin, state}).id].best = {};
  }
}

/// Equations 1 and 2.
double LinkScores::normalised(const Sums& sums) const {
  const auto per = [](double sum, std::int64_t count) {
    return sum / static_cast<double>(std::max<std::int64_t>(count, 1));
  };
  return lambda_ * per(sums.language, sums.operations) + per(sums.acoustic, sums.frames);
}

LinkScores::Sums LinkScores::sums_of(const Hypo& hypo) {
  Sums sums{.frames = frame(hypo.to) - frame(hypo.from),
            .operations = hypo.symbol == search_.table.end() ? 1 : 0};
  steps_.clear();
  search_.hypotheses.append_steps(hypo.trail, steps_);
  const ScoredLattice& lattice = search_.lattice;
  for (const Step* step : steps_) {
    if (step->word != WordId::none) ++sums.operations;
    if (step->arc == kNo<ArcId>) continue;
    sums.acoustic +=
        on_grid(lattice.weights().acoustic * lattice.lattice().arcs()[raw(step->arc)].acoustic);
  }
  sums.language = on_grid((hypo.score - sums.acoustic) * per_language_scale_);
  return sums;
}

bool LinkScores::improve(Derivation derivation) {
  const auto [first, tail, next] = forest_[derivation.alternative];
  Sums sums;
  if (tail.is_item()) {
    sums = items_[tail.item()].best;
  } else if (tail.is_hypo()) {
    sums = hypos_[tail.hypo()];
  } else {
    sums.language = on_grid(search_.lattice.weights().grammar * per_language_scale_ *
                            search_.table.rules[tail.rule()].weight);
  }
  if (first != kNo<ItemId>) sums = sums + items_[first].best;
  Sums& best = items_[derivation.item].best;
  if (normalised(sums) <= normalised(best)) return false;
  best = sums;
  return true;
}

void LinkScores::catch_up() {
  while (hypos_.size() < forest_.hypo_count()) hypos_.push_back(sums_of(forest_[hypos_.next_id()]));
  items_.resize(forest_.item_count());
  for (; alternatives_seen_ < forest_.alternative_count(); ++alternatives_seen_) {
    const AlternativeId id{alternatives_seen_};
    const Derivation derivation{forest_.owner(id), id};
    const auto [first, tail, next] = forest_[id];
    for (const ItemId child : {first, tail.is_item() ? tail.item() : kNo<ItemId>}) {
      if (child != kNo<ItemId>) items_[child].uses = uses_.add({derivation, items_[child].uses});
    }
    if (improve(derivation)) improved_.push_back(derivation.item);
  }
  while (!improved_.empty()) {
    search_.meter.tick();
    UseId use = items_[improved_.back()].uses;
    improved_.pop_back();
    for (; use != kNo<UseId>; use = uses_[use].next) {
      if (improve(uses_[use].derivation)) improved_.push_back(uses_[use].derivation.item);
    }
  }
}

/// Calls `visit(target, sums)` for each vertex that can shift the node.
template <class Visit>
void LinkScores::for_each_predecessor(ItemId node, Visit visit) const {
  const ItemKey key = forest_[node];
  const Stack& stack = search_.engine.stack();
  for (const Vertex& vertex : stack.vertices(key.start)) {
    const StateId target = stack.go(vertex, static_cast<SymbolId>(key.label));
    if (target == kNo<StateId>) continue;
    const VertexId scored = vertices_.find({key.start, vertex.state});
    if (scored != kNo<VertexId>) visit(target, vertices_[scored].best + items_[node].best);
  }
}

/// Equation 3.
std::optional<double> LinkScores::outside(ItemId node) const {
  std::optional<double> best;
  for_each_predecessor(node, [&](StateId /*target*/, const Sums& sums) {
    best = std::max(best.value_or(kImpossible), normalised(sums));
  });
  return best;
}

void LinkScores::note_shift(ItemId node) {
  for_each_predecessor(node, [&](StateId target, const Sums& sums) {
    if (search_.table.own_transitions(target).empty()) return;
    Sums& best = vertices_[vertices_.find_or_add({forest_[node].end, target}).id].best;
    if (normalised(sums) > normalised(best)) best = sums;
  });
}

}  // namespace espalier::detail
