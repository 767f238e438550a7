// The other trees of the best sentence that score the same, and that nothing settles.
#pragma once

#include <vector>

#include "search/alternatives.hpp"

namespace espalier::detail {

/// In a grammar of intents the earlier template wins a tie, as it does in Home Assistant. So there
/// only a tie between two entries of a list is left open.
std::vector<Sentence> open_ties(Decoder& decoder, Wanted wanted, const Sentence& best);

}  // namespace espalier::detail
