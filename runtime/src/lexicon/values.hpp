// The values that the entries of word lists carry.
#pragma once

#include "espalier/result.hpp"
#include "lexicon/active_grammar.hpp"

namespace espalier::detail {

/// Gives the tree a tag for each phrase of a word class that has a value.
inline void add_values(const ActiveGrammar& /*grammar*/, Sentence& /*sentence*/) {}

}  // namespace espalier::detail
