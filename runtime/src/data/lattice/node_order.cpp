#include "lattice/node_order.hpp"

#include <algorithm>
#include <numeric>

#include "support/ids.hpp"
#include "support/usage.hpp"

namespace espalier::detail {

Adjacency::Adjacency(std::span<const Arc> arcs, std::size_t node_count)
    : first_(node_count + 1), arcs_(arcs.size()) {
  for (const Arc& arc : arcs) ++first_[raw(arc.from)];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (auto i = static_cast<std::uint32_t>(arcs.size()); i-- > 0;) {
    arcs_[--first_[raw(arcs[i].from)]] = i;
  }
}

std::vector<NodeId> useful_nodes(std::span<const Arc> arcs, const Adjacency& adjacency,
                                 NodeId start, NodeId end) {
  enum class State : std::uint8_t { unseen, open, useless, useful };
  struct Visit {
    NodeId node;
    std::span<const std::uint32_t> left;
    bool useful;
  };
  IdVector<NodeId, State> states(adjacency.node_count());
  std::vector<NodeId> order;
  std::vector<Visit> path{{start, adjacency.from(start), start == end}};
  states[start] = State::open;
  while (!path.empty()) {
    Visit& visit = path.back();
    // Last arc first, so that the reversed order keeps a node's successors as they were given.
    for (; !visit.left.empty(); visit.left = visit.left.first(visit.left.size() - 1)) {
      const State state = states[arcs[visit.left.back()].to];
      if (state < State::useless) break;
      visit.useful |= state == State::useful;
    }
    if (visit.left.empty()) {
      states[visit.node] = visit.useful ? State::useful : State::useless;
      if (visit.useful) order.push_back(visit.node);
      path.pop_back();
      continue;
    }
    const NodeId next = arcs[visit.left.back()].to;
    if (states[next] == State::open) {
      refuse_malformed(
          "the lattice has a cycle, so it is a word network and not a recogniser's "
          "lattice; write a loop of words as a grammar");
    }
    states[next] = State::open;
    path.push_back({next, adjacency.from(next), next == end});
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace espalier::detail
