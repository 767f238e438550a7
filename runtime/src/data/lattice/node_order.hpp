// Which nodes lie on a path, and an order in which every arc between them leads forward.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::detail {

/// Arcs grouped by the node they leave, each group in the order given.
class Adjacency {
 public:
  Adjacency(std::span<const Arc> arcs, std::size_t node_count);

  std::size_t node_count() const { return first_.size() - 1; }
  /// Indices of arcs.
  std::span<const std::uint32_t> from(NodeId node) const {
    const auto n = static_cast<std::size_t>(node);
    return {arcs_.data() + first_[n], arcs_.data() + first_[n + 1]};
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> arcs_;
};

/// The nodes on paths from `start` to `end`, in topological order; none if there is no path.
/// Throws `Error` for a cycle that `start` reaches.
std::vector<NodeId> useful_nodes(std::span<const Arc> arcs, const Adjacency& adjacency,
                                 NodeId start, NodeId end);

}  // namespace espalier::detail
