// A finite automaton for a grammar, by Nederhof's construction.
//
// It is exact if each set of mutually recursive rules recurses only at its left ends or only at its
// right ends, which is to say that the grammar is not self-embedding. In any other set, each rule
// gets one entry and one exit that all its uses share, as Mohri and Nederhof do: the automaton
// forgets where to return to, and accepts a superset.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "grammar/grammar.hpp"

namespace espalier::detail {

enum class AutomatonNode : std::uint32_t {};

struct WordAutomaton {
  struct Arc {
    AutomatonNode from;
    AutomatonNode to;
    SymbolId word;  ///< `kNo` for none.
    double weight;
  };

  static constexpr AutomatonNode kStart{0};
  static constexpr AutomatonNode kFinal{1};

  std::uint32_t node_count = 2;
  std::vector<Arc> arcs;
  std::vector<SymbolId> self_embedding;  ///< Where that made it inexact.
  std::size_t shared_rules = 0;          ///< How many more were shared, to keep within the limit.
};

/// The grammar must have been simplified. Gives nothing if even sharing every rule needs more arcs.
std::optional<WordAutomaton> automaton_of(const Grammar& grammar, std::size_t max_arcs);

}  // namespace espalier::detail
