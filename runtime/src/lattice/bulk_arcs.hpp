// For a reader that has gathered a lattice's arcs itself: hands them to the builder with no copy.
#pragma once

#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::detail {

struct BulkArcs {
  /// The builder must have no arcs yet, and these must be at most `kMostArcs`.
  static void give(LatticeBuilder& builder, std::vector<Arc> arcs);
};

}  // namespace espalier::detail
