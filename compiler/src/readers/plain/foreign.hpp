// Formats that are not read, known by sight so that a refusal can name them. They are looked for
// only once reading has failed, so no likeness can cost anyone a good grammar.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace espalier::detail {

/// What the text is and what to do about it; nothing if it is not known. Its start is enough.
std::optional<std::string> foreign_grammar_refusal(std::string_view text);

}  // namespace espalier::detail
