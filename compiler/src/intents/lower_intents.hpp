// From a grammar of intents to plain rules.
//
// The sentences of all blocks are joined in one minimal deterministic automaton, so the parser
// follows about one path however many templates there are. All that decides whether a sentence is
// accepted is in the rules: what is left for the speaker's context to meet is a condition on an
// entry, and there is an entry, with its own automaton, for each distinct condition.
#pragma once

#include <string_view>

#include "grammar/grammar.hpp"
#include "intents/intent_set.hpp"

namespace espalier::detail::intents {

/// With `only_intent`, the other intents are left out. The result has yet to be checked.
Grammar lower_intents(IntentSet& set, std::string_view only_intent);

}  // namespace espalier::detail::intents
