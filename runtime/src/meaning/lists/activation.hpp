// Puts the lists and the speaker's context of a parse's options into its active grammar.
//
// In a grammar of intents the context chooses the entries that are in use, and a list has a symbol
// for each condition that blocks put on its entries.
#pragma once

#include <vector>

#include "active/active_grammar.hpp"
#include "espalier/options.hpp"
#include "intent/conditions.hpp"

namespace espalier::detail {

/// What a grammar of intents takes the values of slots from, besides the sentence.
struct Situation {
  IntentContext context;                 ///< The speaker's.
  std::vector<std::string_view> copies;  ///< For each word class, its `OpenList::copies`.
};

/// The grammar must have no lists yet. Throws `Error` for a list that the table lacks.
Situation activate(ActiveGrammar& grammar, const ParseOptions& options);

}  // namespace espalier::detail
