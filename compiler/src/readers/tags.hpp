// Gives the tags of all a grammar's files their place in one table, which has one tag format and
// one list of header tags. Where files differ in either, the table also gets their scopes.
#pragma once

#include <deque>

#include "grammar/builder.hpp"
#include "readers/document.hpp"

namespace espalier::detail {

/// May change the tags' text, so it comes before lowering.
void unify_tags(std::deque<Document>& documents, GrammarBuilder& builder, Diagnostics& diagnostics);

}  // namespace espalier::detail
