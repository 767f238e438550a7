#include "grammar/components.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost.Graph 1.74 includes one itself.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace espalier::detail {

Components::Components(const SymbolGraph& graph) {
  boost::adjacency_list<> edges(graph.size());
  for (const SymbolId from : graph.ids()) {
    for (const SymbolId to : graph[from]) add_edge(raw(from), raw(to), edges);
  }
  std::vector<std::size_t> numbers(graph.size());
  members.resize(graph.empty() ? 0 : boost::strong_components(edges, numbers.data()));
  has_cycle.resize(members.size());
  for (const SymbolId symbol : graph.ids()) {
    members[of.emplace_back(static_cast<ComponentId>(numbers[raw(symbol)]))].push_back(symbol);
  }
  for (const SymbolId from : graph.ids()) {
    for (const SymbolId to : graph[from]) {
      if (of[to] == of[from]) has_cycle[of[from]] = true;
    }
  }
}

}  // namespace espalier::detail
