// Takes out of a grammar what adds no sentence.
#pragma once

#include <functional>

#include "grammar/derivation.hpp"

namespace espalier::detail {

/// The first of equal rules stays, at the best of their weights. `report` gets it and each other.
void remove_repeated_rules(
    Grammar& grammar,
    const std::function<void(const Grammar::Rule&, const Grammar::Rule&)>& report);

/// Removes each rule whose body has any other symbol.
void keep_rules_of(const SymbolFlags& symbols, Grammar& grammar);

/// The symbols that stay are numbered anew.
void remove_unreachable(Grammar& grammar);

}  // namespace espalier::detail
