// The meaning of a sentence under a grammar of intents: Home Assistant's templates or Rhasspy's
// sentences. It needs no script engine.
//
//   std::string json = espalier::intent(parser.parse(lattice, options));
#pragma once

#include <string>

#include "espalier/export.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier {

/// Whether the table was compiled from a grammar of intents.
ESPALIER_API bool has_intents(const Table& table);

/// `{"intent": NAME, "slots": {NAME: VALUE}}` for a sentence that such a table parsed; "null" if
/// its tree has no intent. Throws `Error` if the tags are of another kind.
ESPALIER_API std::string intent(const Sentence& sentence);

}  // namespace espalier
