// Grammar model -> LR(0) automaton -> SLR(1) table, with every conflict kept.
#pragma once

#include <cstddef>

#include "espalier/table.hpp"
#include "grammar/grammar.hpp"

namespace espalier::detail {

/// The grammar has at least one entry, no two rules with the same head and body, and no useless
/// rules. A symbol with no rules is not useless: it stays open for a word list to fill.
/// Throws `Error` if the automaton needs more than `max_states`.
Table build_table(const Grammar& grammar, std::size_t max_states);

/// Has symbols, rules and entries, and no automaton: fit to sample sentences from, not to parse.
Table table_of_rules(const Grammar& grammar);

}  // namespace espalier::detail
