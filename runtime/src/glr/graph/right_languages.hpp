// Classes of nodes with the same right language: the same words ahead, whatever they score. A
// recogniser has a node for each word that ends at a time, and most of those are in one class.
//
// A right language is a set of (word, class that it leads to), looking through silence. Sets are
// compared by a MinHash sketch, so that silence costs no more than a word. Two sets that differ can
// have one sketch; users must take that as a coarser partition, never as a fact.
#pragma once

#include "graph/backward_heuristic.hpp"

namespace espalier::detail {

/// For each node, the latest node of its class. Dead ends are left out of right languages.
/// Every word leads from a class to a later one.
IdVector<GraphNode, GraphNode> right_language_classes(const ScoredLattice& lattice,
                                                      const BackwardHeuristic& heuristic);

}  // namespace espalier::detail
