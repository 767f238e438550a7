// Formats that are not read, known by sight so that a refusal can name them. They are looked for
// only once reading has failed, so no likeness can cost anyone a good grammar.
#pragma once

#include <optional>
#include <string>

#include "espalier/error.hpp"

namespace espalier::detail {

/// What the file is and what to do about it; nothing if it is not known. Its first bytes are
/// enough, as they are on disk.
std::optional<Error> foreign_grammar_refusal(std::string bytes, const std::string& name);

}  // namespace espalier::detail
