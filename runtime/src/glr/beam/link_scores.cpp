#include "beam/link_scores.hpp"

#include <cmath>

namespace espalier::detail {
namespace {

/// For every node and for the one after the last. Frames start at 0 and never go down along an arc.
IdVector<GraphNode, std::int64_t> frames_of(const ScoredLattice& scored) {
  constexpr double kFramesPerSecond = 100;
  constexpr double kLongest = 1e15;
  // About the length of a spoken word, and the stand-in for it in a lattice with no times.
  constexpr std::int64_t kFramesPerWord = 30;
  const Lattice& lattice = scored.lattice();
  IdVector<NodeId, std::int64_t> of_node(lattice.node_count());
  if (takes_time(lattice)) {
    for (const Arc& arc : lattice.arcs()) {
      const double seconds = lattice.time(arc.to) - lattice.time(lattice.start());
      const std::int64_t frame =
          std::llround(std::clamp(seconds * kFramesPerSecond, 0.0, kLongest));
      of_node[arc.to] = std::max({of_node[arc.to], of_node[arc.from], frame});
    }
  } else {
    std::ranges::transform(word_depths(lattice), of_node.begin(),
                           [](std::uint32_t words) { return kFramesPerWord * words; });
  }
  IdVector<GraphNode, std::int64_t> frames(scored.node_count() + 1);
  for (const GraphNode node : frames.ids()) frames[node] = of_node[scored.nearest(node)];
  return frames;
}

}  // namespace

LinkScores::LinkScores(Decoder& decoder, const LatticeSource& source, double lambda)
    : decoder_(decoder),
      source_(source),
      forest_(decoder.engine().forest()),
      lambda_(lambda),
      per_language_scale_(
          source.lattice().weights().language > 0 ? 1 / source.lattice().weights().language : 1),
      frames_(frames_of(source.lattice())) {
  decoder.engine().record_owners();
  catch_up();
  for (const StateId state : source.lattice().grammar().start_states) {
    vertices_[vertices_.find_or_add(Engine::kOrigin, {Engine::kOrigin, state}).id].score = 0;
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
            .operations = hypo.symbol == decoder_.table().end() ? 1 : 0};
  path_.clear();
  source_.append_arcs(hypo.trace, path_);
  const ScoredLattice& lattice = source_.lattice();
  for (const ScoredArc* arc : path_) {
    if (arc->word != WordId::none) ++sums.operations;
    if (arc->id == kNo<ArcId>) continue;
    sums.acoustic +=
        on_grid(lattice.weights().acoustic * lattice.lattice().arcs()[raw(arc->id)].acoustic);
  }
  sums.language = on_grid((hypo.score - sums.acoustic) * per_language_scale_);
  return sums;
}

bool LinkScores::improve(Derivation derivation) {
  const auto [first, tail, next] = forest_[derivation.packed];
  Sums sums;
  if (tail.is_node()) {
    sums = nodes_[tail.node()].best;
  } else if (tail.is_hypo()) {
    sums = hypos_[tail.hypo()];
  } else {
    sums.language = on_grid(source_.lattice().weights().grammar * per_language_scale_ *
                            decoder_.table().rules[tail.rule()].weight);
  }
  if (first != kNo<SppfId>) sums = sums + nodes_[first].best;
  Node& node = nodes_[derivation.node];
  const double score = normalised(sums);
  if (score <= node.score) return false;
  node.best = sums;
  node.score = score;
  return true;
}

void LinkScores::catch_up() {
  while (hypos_.size() < forest_.hypo_count()) hypos_.push_back(sums_of(forest_[hypos_.next_id()]));
  for (; places_.size() < forest_.position_count(); places_.emplace_back()) vertices_.add_group();
  while (nodes_.size() < forest_.node_count()) nodes_.add({});
  for (; packed_seen_ < forest_.packed_count(); ++packed_seen_) {
    const PackedId id{packed_seen_};
    const Derivation derivation{forest_.owner(id), id};
    const auto [first, tail, next] = forest_[id];
    for (const SppfId child : {first, tail.is_node() ? tail.node() : kNo<SppfId>}) {
      if (child != kNo<SppfId>) nodes_[child].uses = uses_.add({derivation, nodes_[child].uses});
    }
    if (improve(derivation)) improved_.push_back(derivation.node);
  }
  while (!improved_.empty()) {
    decoder_.meter().tick();
    UseId use = nodes_[improved_.back()].uses;
    improved_.pop_back();
    for (; use != kNo<UseId>; use = uses_[use].next) {
      if (improve(uses_[use].derivation)) improved_.push_back(uses_[use].derivation.node);
    }
  }
}

/// Worked out again only if a vertex of the position has come or gained since the last time.
const LinkScores::LeftContexts& LinkScores::left_contexts(SppfId node) {
  const SppfKey key = forest_[node];
  const auto symbol = static_cast<SymbolId>(key.label);
  const Stack& stack = decoder_.engine().stack();
  const std::span<const Vertex> vertices = stack.vertices(key.start);
  Place& place = places_[key.start];
  if (place.is_stale || place.contexts.size() != vertices.size()) {
    place = {place.version + 1, false, {}};
    for (const Vertex& vertex : vertices)
      lists_.push(place.contexts, vertices_.find(key.start, {key.start, vertex.state}));
  }
  LeftContexts& known = left_contexts_[left_contexts_.find_or_add({key.start, symbol}).id];
  if (std::exchange(known.version, place.version) == place.version) return known;

  groups_.clear();
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const StateId target = stack.go(vertices[i], symbol);
    const VertexId scored = place.contexts.view()[i];
    if (target == kNo<StateId> || scored == kNo<VertexId>) continue;
    auto group = std::ranges::find(groups_, vertices_[scored].best, &Group::sums);
    if (group == groups_.end()) group = groups_.insert(group, {vertices_[scored].best, {}});
    if (!decoder_.table().own_transitions(target).empty() && !group->targets.contains(target))
      lists_.push(group->targets, target);
  }
  known.groups = {};
  for (const Group& group : groups_) lists_.push(known.groups, group);
  return known;
}

/// Equation 3.
std::optional<double> LinkScores::outside(SppfId node) {
  std::optional<double> best;
  for (const Group& group : left_contexts(node).groups.view()) {
    best = std::max(best.value_or(kImpossible), normalised(group.sums + nodes_[node].best));
  }
  return best;
}

void LinkScores::note_shift(SppfId node) {
  const PositionId end = forest_[node].end;
  for (const Group& group : left_contexts(node).groups.view()) {
    const Sums sums = group.sums + nodes_[node].best;
    const double score = normalised(sums);
    for (const StateId target : group.targets.view()) {
      VertexScore& vertex = vertices_[vertices_.find_or_add(end, {end, target}).id];
      if (score <= vertex.score) continue;
      vertex.best = sums;
      vertex.score = score;
      places_[end].is_stale = true;
    }
  }
}

}  // namespace espalier::detail
