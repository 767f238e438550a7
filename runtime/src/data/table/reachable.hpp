// The symbols that some others derive: a depth-first search over the table's rules.
#pragma once

#include <vector>

#include "table/table_data.hpp"

namespace espalier::detail {

/// For each symbol, whether it is one of `roots` or stands in some derivation from one.
IdVector<SymbolId, bool> reachable_from(const TableData& table, std::vector<SymbolId> roots);

}  // namespace espalier::detail
