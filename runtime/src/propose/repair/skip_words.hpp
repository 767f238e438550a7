// The words that a grammar of intents has only as its skip words.
//
// Skip words may stand anywhere, so any word could be erased cheaply by repairing it into one.
// The search therefore takes these only where they were heard as they stand.
#pragma once

#include <vector>

#include "table/table_data.hpp"

namespace espalier::detail {

/// By terminal. Empty if the grammar has no skip words.
std::vector<bool> find_skip_words(const TableData& table);

}  // namespace espalier::detail
