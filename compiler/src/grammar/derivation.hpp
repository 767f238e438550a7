// Questions about what the symbols of a grammar derive, each answered in linear time.
#pragma once

#include <vector>

#include "grammar/grammar.hpp"

namespace espalier::detail {

using SymbolFlags = IdVector<SymbolId, bool>;

SymbolFlags terminals(const Grammar& grammar);

/// The symbols that derive a string, perhaps empty, of the `given` ones. With none given, these
/// are the nullable symbols.
SymbolFlags deriving(const Grammar& grammar, SymbolFlags given);

/// The entries and the symbols that they lead to.
SymbolFlags reachable(const Grammar& grammar);

/// The largest sets of symbols in which each can derive each other alone, in order of their ids.
std::vector<std::vector<SymbolId>> cycles(const Grammar& grammar);

}  // namespace espalier::detail
