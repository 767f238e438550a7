// Rewrites a grammar for a parser that works from the top down, and so cannot have left recursion,
// not even behind symbols that may be empty.
//
// First no symbol is left that can be empty: it becomes optional where it is used, and a rule is
// split so that its first item is not optional. Then Johnson and Roark's selective left-corner
// transform turns the rules that recurse to the left into rules for what may come after.
#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace espalier::detail {

struct TopDownGrammar {
  struct Item {
    SymbolId symbol;
    bool is_optional = false;
    auto operator<=>(const Item&) const = default;
  };
  using Body = std::vector<Item>;

  /// The grammar must have been simplified. Throws `Error` if the result is too large.
  explicit TopDownGrammar(const Grammar& grammar);

  IdVector<SymbolId, Grammar::Symbol> symbols;   ///< The grammar's, and then new ones.
  IdVector<SymbolId, std::vector<Body>> bodies;  ///< Only that of a new symbol can be empty.
  Body start;                                    ///< Empty if only the empty sentence is one.
};

}  // namespace espalier::detail
