// A lattice with other words on the same arcs.
#pragma once

#include <functional>
#include <string_view>

#include "espalier/lattice.hpp"

namespace espalier::detail {

/// `spelling_of` is asked about each arc that has a word, by its number, and gives "" for silence.
/// Nodes and arcs keep their numbers, times and scores, so a path through the copy is one through
/// the original. A word that becomes silence loses its stated confidence.
Lattice respelt(const Lattice& lattice,
                const std::function<std::string_view(std::size_t)>& spelling_of);

}  // namespace espalier::detail
