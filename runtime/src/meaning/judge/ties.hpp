// The other trees of the best sentence that score the same, and that nothing settles.
#pragma once

#include <vector>

#include "espalier/result.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

/// In a grammar of intents the earlier template wins a tie, as it does in Home Assistant. So there
/// only a tie between two entries of a list is left open.
std::vector<Sentence> open_ties(const TableData& table, const Sentence& best,
                                std::vector<Sentence> ties);

}  // namespace espalier::detail
