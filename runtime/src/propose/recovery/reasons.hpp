// Why a lattice has no parse.
//
// The search proves that with as little parsing as it can, often none, so it leaves no evidence.
// Here a beam of starts of sentences goes through the lattice, and the one whose last word ends
// latest is reported. The beam never drops that one, so none of what it expects was heard.
#pragma once

#include "prefix/prefix_automaton.hpp"
#include "source/lattice_source.hpp"

namespace espalier::detail {

/// Assigns `source` anew.
Failure explain(const ScoredLattice& lattice, LatticeSource& source, PrefixAutomaton& automaton,
                Meter& meter);

}  // namespace espalier::detail
