#include "written/read_lattice.hpp"

#include <utility>

#include "lexicon/lexeme.hpp"
#include "text/affix.hpp"

namespace espalier::detail {
namespace {

constexpr std::uint32_t kNoLink = UINT32_MAX;

}  // namespace

ReadLattice::Style ReadLattice::style_for(const Weights& weights) {
  constexpr double kUnit = 0x1p-25;  // Eight steps of the search's grid.
  constexpr double kSmallestScale = 1e-12;
  Style style{.before_reading = Lexeme::kReading};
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
      add({from,
           NodeId{raw(piece.to)},
           graph.text(piece),
           {piece.arc, piece.begin, piece.arc, piece.end}},
          std::span(&piece.arc, piece.enters_arc ? 1 : 0));
    }
  }
  return build(graph.heard().end(), {}, meter);
}

/// Those from which the end can be reached.
void ReadLattice::find_useful_nodes(NodeId end) {
  heads_.assign(points_.size(), kNoLink);
  next_.resize(links_.size());
  for (std::uint32_t i = 0; i < links_.size(); ++i)
    next_[i] = std::exchange(heads_[links_[i].to], i);
  is_useful_.assign(points_.size(), 0);
  is_useful_[end] = 1;
  for (pending_.assign(1, end); !pending_.empty();) {
    const NodeId node = pending_.back();
    pending_.pop_back();
    for (std::uint32_t i = heads_[node]; i != kNoLink; i = next_[i]) {
      if (std::exchange(is_useful_[links_[i].from], 1) == 0) pending_.push_back(links_[i].from);
    }
  }
}

Arc ReadLattice::arc_of(const Link& link, const Style& style) {
  const Lattice& heard = graph_->heard();
  Arc arc{link.from, link.to, WordId::none, -style.acoustic * link.cost,
          -style.language * link.cost};
  if (link.spelling.empty()) {
    arc.word = builder_.label(heard.filler(link.stretch.first_arc));
  } else {
    spelling_.assign(link.is_as_heard ? "" : style.before_reading).append(link.spelling);
    // No grammar has a word that ends in two joiners, and results show none.
    if (link.is_for_wildcard) spelling_.append(kWordJoiner).append(kWordJoiner);
    arc.word = builder_.word(spelling_);
  }
  for (const std::uint32_t index : entered(link)) {
    arc.acoustic += heard.arcs()[index].acoustic;
    arc.language += heard.arcs()[index].language;
  }
  return arc;
}

const Lattice& ReadLattice::build(NodeId end, const Style& style, Meter& meter) {
  const Lattice& heard = graph_->heard();
  find_useful_nodes(end);
  builder_ = {};
  builder_.set_id(heard.id());
  builder_.set_scales(heard.scales());
  for (const TextGraph::PointId point : points_) {
    builder_.add_node(heard.has_times() ? std::optional(graph_->time(point)) : std::nullopt);
  }
  for (const Link& link : links_) {
    meter.tick(bytes() + graph_->bytes());
    if (is_useful_[link.to] != 0) builder_.add_arc(arc_of(link, style));
  }
  builder_.add_end(end);
  const Lattice& lattice = lattice_.emplace(builder_.build());
  trace_arcs(lattice);
  return lattice;
}

/// The builder renumbers the nodes, but keeps the arcs of each in their order. So a walk from the
/// start in both pairs them up.
void ReadLattice::trace_arcs(const Lattice& lattice) {
  heads_.assign(points_.size(), kNoLink);
  for (auto i = static_cast<std::uint32_t>(links_.size()); i-- > 0;) {
    if (is_useful_[links_[i].to] != 0) next_[i] = std::exchange(heads_[links_[i].from], i);
  }
  drafted_.assign(lattice.node_count(), NodeId{0});
  link_of_arc_.clear();
  for (const Arc& arc : lattice.arcs()) {
    std::uint32_t& head = heads_[drafted_[arc.from]];
    drafted_[arc.to] = links_[head].to;
    link_of_arc_.push_back(std::exchange(head, next_[head]));
  }
}

}  // namespace espalier::detail
