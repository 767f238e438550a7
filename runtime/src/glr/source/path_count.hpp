// Tree counts over a lattice. A hypothesis stands for all the paths that say its words between its
// nodes, however they place their silence, and each of those paths counts.
#pragma once

#include <span>
#include <string>

#include "source/lattice_source.hpp"

namespace espalier::detail {

/// The pairs of a lattice path and a tree over it, under the roots.
std::string count_parses(const LatticeSource& source, const Sppf& forest,
                         std::span<const SppfId> roots, Meter& meter);

}  // namespace espalier::detail
