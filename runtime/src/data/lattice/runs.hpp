// The stretches in which a lattice does not fork. An n-best list has one for each text.
#pragma once

#include <cstdint>
#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::detail {

/// Each is the numbers of its arcs, in order. Every arc is in one.
std::vector<std::vector<std::uint32_t>> unforked_runs(const Lattice& lattice);

/// Whether it has no fork at all.
inline bool has_one_path(const Lattice& lattice) {
  return lattice.arcs().size() < lattice.node_count();
}

}  // namespace espalier::detail
