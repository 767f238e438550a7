#include "readings/read_lattice.hpp"

#include <utility>

#include "lattice/bulk_arcs.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr std::uint32_t kNoLink = UINT32_MAX;

}  // namespace

ReadLattice::Style ReadLattice::style_for(const Weights& weights) {
  constexpr double kUnit = -ReadingCost{1}.score();
  constexpr double kSmallestScale = 1e-12;
  Style style{.keeps_matches = true};
  if (weights.acoustic > kSmallestScale) {
    style.acoustic = kUnit / weights.acoustic;
  } else if (weights.language > kSmallestScale && weights.model == nullptr) {
    style.language = kUnit / weights.language;
  }
  return style;
}

void ReadLattice::clear(const TextGraph& graph) {
  graph_ = &graph;
  points_.clear();
  links_.clear();
  entered_.clear();
}

void ReadLattice::add(Link link, std::span<const std::uint32_t> entered) {
  link.first_entered = static_cast<std::uint32_t>(entered_.size());
  link.entered_count = static_cast<std::uint32_t>(entered.size());
  entered_.insert(entered_.end(), entered.begin(), entered.end());
  links_.push_back(link);
}

const Lattice& ReadLattice::copy(const TextGraph& graph, Meter& meter) {
  clear(graph);
  for (const auto point :
       IdRange<TextGraph::PointId>{0, static_cast<std::uint32_t>(graph.point_count())}) {
    const NodeId from = add_node(point);
    for (auto id = graph[point].first; id != kNo<TextGraph::PieceId>; id = graph[id].next) {
      const TextGraph::Piece& piece = graph[id];
      add({.from = from,
           .to = NodeId{raw(piece.to)},
           .spelling = graph.text(piece),
           .stretch = {piece.arc, piece.begin, piece.arc, piece.end},
           .ends = piece.ends},
          std::span(&piece.arc, piece.enters_arc ? 1 : 0));
    }
  }
  return build(graph.heard().end(), {}, meter);
}

/// Lists each node's links in their order: those that leave it, or those that enter it.
void ReadLattice::thread_links(NodeId Link::*side) {
  heads_.assign(points_.size(), kNoLink);
  next_.resize(links_.size());
  for (auto i = static_cast<std::uint32_t>(links_.size()); i-- > 0;)
    next_[i] = std::exchange(heads_[links_[i].*side], i);
}

/// Marks the pending nodes, and those from which links that pass the test lead to one.
template <class Test>
void ReadLattice::mark_backward(IdVector<NodeId, std::uint8_t>& marks, Test may_cross) {
  thread_links(&Link::to);
  marks.assign(points_.size(), 0);
  while (!pending_.empty()) {
    const NodeId node = pending_.back();
    pending_.pop_back();
    if (std::exchange(marks[node], 1) != 0) continue;
    for (std::uint32_t i = heads_[node]; i != kNoLink; i = next_[i]) {
      if (may_cross(links_[i])) pending_.push_back(links_[i].from);
    }
  }
}

/// A link that ends in "twenty" leads to a copy of its node which has no link for "one". Silence
/// from that copy leads to such copies too.
void ReadLattice::keep_numbers_apart(Meter& meter) {
  pending_.clear();
  for (const Link& link : links_) {
    if (link.ends.first != 0) pending_.push_back(link.from);
  }
  if (pending_.empty()) return;
  mark_backward(is_before_number_, [](const Link& link) { return link.spelling.empty(); });
  thread_links(&Link::from);
  const std::vector<Link> originals = links_;
  std::map<std::pair<NodeId, std::uint32_t>, NodeId> copies;
  for (std::size_t i = 0; i < links_.size(); ++i) {
    const NodeId to = links_[i].to;
    const std::uint32_t last = links_[i].ends.last;
    if (last == 0 || is_before_number_[to] == 0) continue;
    meter.tick(bytes() + graph_->bytes());
    const auto [copy, is_new] = copies.try_emplace({to, last}, points_.next_id());
    links_[i].to = copy->second;
    if (!is_new) continue;
    add_node(points_[to]);
    for (std::uint32_t each = heads_[to]; each != kNoLink; each = next_[each]) {
      Link link = originals[each];
      if (graph_->run_together(last, link.ends)) continue;
      link.from = copy->second;
      if (link.spelling.empty()) link.ends.last = last;
      links_.push_back(link);
    }
  }
}

WordId ReadLattice::word_of(const Link& link, const Style& style) {
  if (link.spelling.empty()) return builder_.label(graph_->heard().filler(link.stretch.first_arc));
  if (link.match == WordMatch::any || !style.keeps_matches) return builder_.word(link.spelling);
  const auto [found, is_new] = restricted_words_.try_emplace({link.match, link.spelling});
  if (!is_new) return found->second;
  found->second = BulkArcs::distinct_word(builder_, composed(link.spelling));
  matches_.resize(raw(found->second), WordMatch::any);
  return matches_.add(link.match);
}

Arc ReadLattice::arc_of(const Link& link, const Style& style) {
  const Lattice& heard = graph_->heard();
  Arc arc{link.from, link.to, word_of(link, style), -style.acoustic * link.cost,
          -style.language * link.cost};
  for (const std::uint32_t index : entered(link)) {
    arc.acoustic += heard.arcs()[index].acoustic;
    arc.language += heard.arcs()[index].language;
  }
  return arc;
}

const Lattice& ReadLattice::build(NodeId end, const Style& style, Meter& meter) {
  const Lattice& heard = graph_->heard();
  keep_numbers_apart(meter);
  pending_.assign(1, end);
  mark_backward(is_useful_, [](const Link&) { return true; });
  builder_ = {};
  restricted_words_.clear();
  matches_.clear();
  builder_.set_id(heard.id());
  builder_.set_scales(heard.scales());
  for (const TextGraph::PointId point : points_) {
    builder_.add_node(heard.has_times() ? std::optional(graph_->time(point)) : std::nullopt);
  }
  std::erase_if(links_, [this](const Link& link) { return is_useful_[link.to] == 0; });
  for (const Link& link : links_) {
    meter.tick(bytes() + graph_->bytes());
    builder_.add_arc(arc_of(link, style));
  }
  builder_.add_end(end);
  const Lattice& lattice = lattice_.emplace(BulkArcs::build(builder_, link_of_arc_));
  drafted_.assign(lattice.node_count(), NodeId{0});
  for (std::uint32_t arc = 0; arc < link_of_arc_.size(); ++arc)
    drafted_[lattice.arcs()[arc].to] = link(arc).to;
  return lattice;
}

}  // namespace espalier::detail
