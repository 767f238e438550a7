#include "search/k_best.hpp"

#include <algorithm>
#include <tuple>

namespace espalier::detail {

// Of equal bounds, nodes that were opened earlier go first. Their edges were numbered then. So a
// new derivation reaches the top before any other is made, and endless ties cannot hold the answers
// back.
bool KBest::Queued::operator<(const Queued& other) const {
  if (bound != other.bound) return bound < other.bound;
  return std::tie(join.edge, join.ranks) > std::tie(other.join.edge, other.join.ranks);
}

KBest::KBest(Decoder& decoder, By by)
    : decoder_(decoder),
      forest_(decoder.forest()),
      trees_(decoder.best_trees()),
      by_(by),
      node_of_(forest_.node_count(), kNo<NodeId>) {
  const SppfId best = decoder.best_root();
  nodes_.add({.sppf = kNo<SppfId>, .outside = 0});
  for (const SppfId root : decoder.engine().roots()) {
    edges_.add({kNo<PackedId>, {root, kNo<SppfId>}, trees_.score(root)});
  }
  std::ranges::sort(edges_, {}, [&](const Edge& edge) {
    return std::tuple(edge.children[0] != best, -edge.best, forest_[edge.children[0]].label);
  });
  queue_edges(kTop, EdgeId{0});
}

bool KBest::reaches(std::size_t rank, double least) {
  while (nodes_[kTop].derivations.size() <= rank) {
    if (agenda_.empty() || agenda_.front().bound < least) return false;
    decoder_.meter().tick(bytes());
    std::ranges::pop_heap(agenda_, std::less{});
    const Queued next = agenda_.back();
    agenda_.pop_back();
    take(next);
  }
  return true;
}

FlatTree KBest::tree(std::size_t rank) const {
  const Join& top = derivation(kTop, rank).join;
  FlatTree flat{edges_[top.edge].children[0]};
  for (std::vector<const Join*> pending{&top}; !pending.empty();) {
    const Join& join = *pending.back();
    pending.pop_back();
    const Edge& edge = edges_[join.edge];
    if (join.node != kTop) flat.add(edge.packed, decoder_.meter());
    for (const std::size_t side : {1U, 0U}) {
      if (edge.children[side] == kNo<SppfId>) continue;
      pending.push_back(&derivation(node_of_[edge.children[side]], join.ranks[side]).join);
    }
  }
  return flat;
}

void KBest::take(const Queued& next) {
  const Join& join = next.join;
  const std::array<SppfId, 2> children = edges_[join.edge].children;
  const auto [left, right] = join.ranks;
  if (left == 0 && right == 0) {
    queue_first_join(join.node, EdgeId{raw(join.edge) + 1});
    for (const SppfId child : children) {
      if (child != kNo<SppfId>) open(child, next.bound - trees_.score(child));
    }
  }
  add_derivation(join, next.score);
  // Each pair of ranks has one predecessor, so none is queued twice.
  if (children[1] != kNo<SppfId>) queue({join.node, join.edge, {left, right + 1}});
  if (children[0] != kNo<SppfId> && right == 0) queue({join.node, join.edge, {left + 1, 0}});
}

void KBest::add_derivation(const Join& join, double score) {
  const Fingerprint print = print_of(join);
  if (!seen_.find_or_add({join.node, print.value()}).is_new) return;
  Node& node = nodes_[join.node];
  lists_.push(node.derivations, {join, score, print});
  const List<Join> blocked = std::exchange(node.blocked, {});
  for (const Join& waiting : blocked.view()) queue(waiting);
}

void KBest::queue(const Join& join) {
  const Edge& edge = edges_[join.edge];
  double score = edge.best;
  for (const std::size_t side : {0U, 1U}) {
    if (join.ranks[side] == 0) continue;
    Node& child = nodes_[node_of_[edge.children[side]]];
    const std::span<const Ranked> derivations = child.derivations.view();
    if (join.ranks[side] == derivations.size()) return lists_.push(child.blocked, join);
    score += derivations[join.ranks[side]].score - derivations[0].score;
  }
  agenda_.push_back({nodes_[join.node].outside + score, score, join});
  std::ranges::push_heap(agenda_, std::less{});
}

void KBest::queue_first_join(NodeId node, EdgeId edge) {
  if (edge != nodes_[node].edges_end) queue({node, edge, {0, 0}});
}

/// The node's edges are those from `first` on, best first.
void KBest::queue_edges(NodeId node, EdgeId first) {
  nodes_[node].edges_end = edges_.next_id();
  queue_first_join(node, first);
}

void KBest::open(SppfId sppf, double outside) {
  make_node(sppf);
  const NodeId node = node_of_[sppf];
  if (nodes_[node].outside != kImpossible) return;
  nodes_[node].outside = outside;
  const EdgeId first = edges_.next_id();
  forest_.for_each_packed(sppf, [&](PackedId id) { edges_.add(edge_of(id)); });
  std::sort(edges_.begin() + raw(first), edges_.end(),
            [this](const Edge& a, const Edge& b) { return precedes(a, b); });
  queue_edges(node, first);
}

/// Gives the node, and every node of its best tree, a node with that tree as its first derivation.
void KBest::make_node(SppfId sppf) {
  if (node_of_[sppf] == kNo<NodeId>) pending_.push_back(sppf);
  while (!pending_.empty()) {
    decoder_.meter().tick(bytes());
    const SppfId next = pending_.back();
    const Edge edge = edge_of(trees_.choice(next));
    const auto* const missing = std::ranges::find_if(edge.children, [&](SppfId child) {
      return child != kNo<SppfId> && node_of_[child] == kNo<NodeId>;
    });
    if (missing != edge.children.end()) {
      pending_.push_back(*missing);
      continue;
    }
    pending_.pop_back();
    node_of_[next] = nodes_.add({next});
    add_derivation({node_of_[next], edges_.add(edge), {0, 0}}, edge.best);
  }
}

KBest::Edge KBest::edge_of(PackedId id) {
  const PackedNode& packed = forest_[id];
  Edge edge{id,
            {packed.first, packed.tail.is_node() ? packed.tail.node() : kNo<SppfId>},
            trees_.own_score(packed)};
  for (const SppfId child : edge.children) {
    if (child != kNo<SppfId>) edge.best += trees_.score(child);
  }
  return edge;
}

/// Like the tie rule for the best tree, this ignores the order in which the engine worked.
bool KBest::precedes(const Edge& a, const Edge& b) const {
  if (a.best != b.best) return a.best > b.best;
  if (trees_.prefers(a.packed, b.packed)) return true;
  if (trees_.prefers(b.packed, a.packed)) return false;
  if (a.children[0] == kNo<SppfId> || b.children[0] == kNo<SppfId>) return false;
  return decoder_.state(forest_[a.children[0]].end) < decoder_.state(forest_[b.children[0]].end);
}

Fingerprint KBest::print_of(const Join& join) {
  const Edge& edge = edges_[join.edge];
  Fingerprint print;
  for (const std::size_t side : {0U, 1U}) {
    if (edge.children[side] == kNo<SppfId>) continue;
    print = print + derivation(node_of_[edge.children[side]], join.ranks[side]).print;
  }
  if (join.node == kTop) return print;

  if (const Tail tail = forest_[edge.packed].tail; tail.is_hypo()) {
    words_.clear();
    decoder_.source().trace(forest_[tail.hypo()].trace, words_);
    for (const std::string_view word : words_) print = print + Fingerprint(word);
  }

  const Label label = forest_[nodes_[join.node].sppf].label;
  if (by_ == By::words || !decoder_.table().is_symbol(label)) return print;
  const SymbolKind kind = decoder_.table().kinds[static_cast<SymbolId>(label)];
  if (kind != SymbolKind::rule && kind != SymbolKind::tag && kind != SymbolKind::any_word) {
    return print;
  }
  // Two tags with one text look alike, so names decide.
  const std::string_view name = decoder_.table().name(static_cast<SymbolId>(label));
  constexpr std::uint64_t kClose = 0;
  return Fingerprint(kClose + 1 + static_cast<std::uint64_t>(kind)) + Fingerprint(name) + print +
         Fingerprint(kClose);
}

std::size_t KBest::bytes() const {
  return node_of_.bytes() + nodes_.bytes() + edges_.bytes() + seen_.bytes() + lists_.bytes() +
         agenda_.size() * sizeof(Queued);
}

}  // namespace espalier::detail
