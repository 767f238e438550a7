// The lattice of a text's readings, with where in the text each of its arcs came from.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "active/lexeme.hpp"
#include "espalier/lattice.hpp"
#include "model/weights.hpp"
#include "readings/text_graph.hpp"

namespace espalier::detail {

class ReadLattice {
 public:
  struct Link {
    NodeId from{};
    NodeId to{};
    std::string_view spelling;  ///< Empty for silence.
    TextSpan stretch;
    std::uint32_t cost = 0;  ///< Ranks it among rival readings.
    /// A wildcard takes only the speaker's own text, and never a reading of it.
    WordMatch match = WordMatch::any;
    NumberEnds ends;  ///< From its first and its last piece.
    std::uint32_t first_entered = 0;
    std::uint32_t entered_count = 0;
  };

  /// How the links appear in the lattice.
  struct Style {
    /// What a link's cost takes off its scores.
    double acoustic = 0;
    double language = 0;
    bool keeps_matches = false;  ///< Else links of one spelling are one word, whatever their match.
  };
  /// For a search under these weights. Costs are far below the smallest weight that a grammar has,
  /// a wildcard's, and so only break ties.
  static Style style_for(const Weights& weights);

  /// Refers to the graph until the next call. The first node added is the start.
  void clear(const TextGraph& graph);
  NodeId add_node(TextGraph::PointId point) { return points_.add(point); }
  /// `entered` are the arcs of the heard lattice whose scores it bears.
  void add(Link link, std::span<const std::uint32_t> entered);
  /// Leaves out the paths on which two numbers are read as one, and the links that are on no path.
  const Lattice& build(NodeId end, const Style& style, Meter& meter);
  /// Each piece of the graph as it stands, and at no cost.
  const Lattice& copy(const TextGraph& graph, Meter& meter);

  /// These take the arcs and nodes of the lattice that was built.
  const Link& link(std::uint32_t arc) const { return links_[link_of_arc_[arc]]; }
  std::span<const std::uint32_t> entered(const Link& link) const {
    return std::span(entered_).subspan(link.first_entered, link.entered_count);
  }
  std::span<const WordMatch> word_matches() const { return matches_; }
  TextGraph::PointId point(NodeId node) const { return points_[drafted_[node]]; }

  std::size_t bytes() const { return links_.size() * sizeof(Link) + points_.bytes(); }

 private:
  template <class Test>
  void mark_backward(IdVector<NodeId, std::uint8_t>& marks, Test may_cross);
  void thread_links(NodeId Link::*side);
  void keep_numbers_apart(Meter& meter);
  WordId word_of(const Link& link, const Style& style);
  Arc arc_of(const Link& link, const Style& style);

  const TextGraph* graph_ = nullptr;
  IdVector<NodeId, TextGraph::PointId> points_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> entered_;

  IdVector<NodeId, std::uint8_t> is_before_number_;
  IdVector<NodeId, std::uint8_t> is_useful_;
  IdVector<NodeId, std::uint32_t> heads_;  // of lists of links, threaded through `next_`
  std::vector<std::uint32_t> next_;
  std::vector<NodeId> pending_;
  std::map<std::pair<WordMatch, std::string_view>, WordId> restricted_words_;
  LatticeBuilder builder_;

  std::optional<Lattice> lattice_;
  IdVector<WordId, WordMatch> matches_;
  std::vector<std::uint32_t> link_of_arc_;
  IdVector<NodeId, NodeId> drafted_;  // by node of `lattice_`
};

}  // namespace espalier::detail
