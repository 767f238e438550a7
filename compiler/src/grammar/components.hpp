// The strongly connected components of a directed graph, by Tarjan's algorithm.
#pragma once

#include <cstdint>
#include <vector>

#include "support/ids.hpp"
#include "table/symbol.hpp"

namespace espalier::detail {

/// For each symbol, those that it leads to.
using SymbolGraph = IdVector<SymbolId, std::vector<SymbolId>>;

enum class ComponentId : std::uint32_t {};

/// A component comes after all those that it leads to.
struct Components {
  explicit Components(const SymbolGraph& graph);

  IdVector<SymbolId, ComponentId> of;
  IdVector<ComponentId, std::vector<SymbolId>> members;  ///< In order of their ids.
  IdVector<ComponentId, bool> has_cycle;
};

}  // namespace espalier::detail
