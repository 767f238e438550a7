// The ways past hesitations: the product of a scored lattice with the trie of their phrases.
#include <algorithm>
#include <utility>
#include <vector>

#include "graph/scored_lattice.hpp"

namespace espalier::detail {
namespace {

/// For each node, the states within a hesitation in which a path can reach it and then finish the
/// hesitation.
class HesitationStates {
 public:
  explicit HesitationStates(const ScoredLattice& lattice)
      : lattice_(lattice), states_(lattice.node_count()) {
    for (const GraphNode node : states_.ids()) {
      spread(node, kNotHesitating);
      for (const HesitationState state : states_[node]) spread(node, state);
    }
    for (std::uint32_t n = lattice.node_count(); n-- > 0;) {
      std::erase_if(states_[GraphNode{n}],
                    [&](HesitationState state) { return !can_finish(GraphNode{n}, state); });
    }
  }

  std::span<const HesitationState> at(GraphNode node) const { return states_[node]; }

  /// Calls `visit(place)` for each state that passing over the arc leads to. The place is the
  /// state's index in `at(arc.to)`, or the size of that list if the hesitation is over.
  template <class Visit>
  void for_each_skip(HesitationState from, const ScoredArc& arc, Visit visit) const {
    for_each_step(from, arc, [&](HesitationState after) {
      const std::span<const HesitationState> states = at(arc.to);
      const auto found = std::ranges::find(states, after);
      if (found != states.end() || after == kNotHesitating)
        visit(static_cast<std::uint32_t>(found - states.begin()));
    });
  }

 private:
  template <class Visit>
  void for_each_step(HesitationState from, const ScoredArc& arc, Visit visit) const {
    if (arc.word != WordId::none) {
      for_each_hesitation_step(*lattice_.grammar().hesitation_phrases, from,
                               lattice_[arc.word].hesitation, visit);
    } else if (from != kNotHesitating) {
      visit(from);
    }
  }

  void spread(GraphNode node, HesitationState from) {
    for (const ScoredArc& arc : lattice_.arcs(node)) {
      for_each_step(from, arc, [&](HesitationState after) {
        if (after != kNotHesitating && std::ranges::count(states_[arc.to], after) == 0)
          states_[arc.to].push_back(after);
      });
    }
  }

  bool can_finish(GraphNode node, HesitationState from) const {
    bool has_way = false;
    for (const ScoredArc& arc : lattice_.arcs(node))
      for_each_skip(from, arc, [&](std::uint32_t) { has_way = true; });
    return has_way;
  }

  const ScoredLattice& lattice_;
  IdVector<GraphNode, std::vector<HesitationState>> states_;
};

}  // namespace

/// Each node becomes one for each of its states within a hesitation, and then itself.
void ScoredLattice::add_skip_arcs() {
  const HesitationStates states(*this);
  IdVector<GraphNode, std::uint32_t> first_copy;
  IdVector<GraphNode, NodeId> origins;
  for (const GraphNode node : IdRange<GraphNode>{0, node_count()}) {
    first_copy.add(raw(origins.next_id()));
    origins.insert(origins.end(), states.at(node).size() + 1, nearest(node));
  }
  const auto itself = [&](GraphNode node) {
    return GraphNode{first_copy[node] + static_cast<std::uint32_t>(states.at(node).size())};
  };
  const double word_penalty = on_grid(weights_.word_penalty);
  const double cost = on_grid(weights_.language * grammar_->hesitation_cost);

  const Arcs plain_arcs = std::exchange(arcs_, {});
  const IdVector<GraphNode, Node> plain_nodes = std::exchange(nodes_, {});
  nodes_.assign(origins.size() + 1, {0, kNo<WordId>});
  const auto add_copy = [&](GraphNode copy, HesitationState state,
                            std::span<const ScoredArc> arcs) {
    const bool is_outside = state == kNotHesitating;
    begin_node(copy);
    for (ScoredArc arc : arcs) {
      const bool has_word = arc.word != WordId::none;
      const double score = arc.score - (has_word ? word_penalty : 0) - (is_outside ? cost : 0);
      states.for_each_skip(state, arc, [&](std::uint32_t place) {
        add_arc({.to = GraphNode{first_copy[arc.to] + place},
                 .id = arc.id,
                 .skips_hesitation = is_outside,
                 .score = score});
        arc.begins_hesitation = true;
      });
      arc.to = itself(arc.to);
      if (is_outside) add_arc(arc);
    }
    end_node();
  };
  for (const GraphNode node : first_copy.ids()) {
    const Node* plain = &plain_nodes[node];
    const auto arcs =
        plain_arcs.view().subspan(plain[0].first_arc, plain[1].first_arc - plain[0].first_arc);
    std::uint32_t copy = first_copy[node];
    for (const HesitationState state : states.at(node)) add_copy(GraphNode{copy++}, state, arcs);
    add_copy(itself(node), kNotHesitating, arcs);
  }
  nodes_.back().first_arc = static_cast<std::uint32_t>(arcs_.size());
  origins_ = std::move(origins);
}

}  // namespace espalier::detail
