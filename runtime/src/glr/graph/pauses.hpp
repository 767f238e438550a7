// Where a recording can be cut into utterances without losing a path.
#pragma once

#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::detail {

/// The nodes from `first` to `last`, which every path passes through.
struct Stretch {
  NodeId first;
  NodeId last;
};

/// Cuts at each pause on which all paths agree. With no times, the whole lattice is one stretch.
std::vector<Stretch> split_at_pauses(const Lattice& lattice);

}  // namespace espalier::detail
