// Rewritings that keep a grammar's sentences and forget its trees.
#pragma once

#include <vector>

#include "grammar/derivation.hpp"
#include "grammar/grammar.hpp"

namespace espalier::detail {

/// Makes the rules use one symbol for each spelling, and none for the empty one.
void merge_equal_words(Grammar& grammar);

/// Removes what is useless or derives no word, gives equal words one symbol, and writes out the
/// symbols that the author did not name and that have one rule. Returns false if no sentence is
/// left.
bool simplify(Grammar& grammar);

using RulesByHead = IdVector<SymbolId, std::vector<const Grammar::Rule*>>;
RulesByHead rules_by_head(const Grammar& grammar);

/// The nonterminals that are never anywhere but first in a rule, as are the states of an automaton
/// that has been written as a left-linear grammar.
SymbolFlags only_ever_first(const Grammar& grammar);

}  // namespace espalier::detail
