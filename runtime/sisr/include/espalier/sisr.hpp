// The meaning of a sentence, as W3C's Semantic Interpretation for Speech Recognition 1.0 defines
// it. This is the optional library Espalier::sisr.
//
//   std::string json = espalier::meaning(table, parser.parse(lattice));
#pragma once

#include <cstddef>
#include <string>

#include "espalier/export.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier {

/// For the scripts of one sentence together.
struct ScriptLimits {
  double max_seconds = 2;  ///< Of processor time.
  std::size_t max_bytes = std::size_t{64} << 20U;
};

/// Runs the tags of a sentence that `table` parsed, and gives the root rule's value as JSON; "null"
/// if there is no tree. Each call starts afresh, and any number of threads may call at once.
/// Throws `Error` if a script fails or passes a limit, or if the tags are of no known format.
ESPALIER_API std::string meaning(const Table& table, const Sentence& sentence,
                                 const ScriptLimits& limits = {});

}  // namespace espalier
