// Words and prefixes that turn a meaning round, so that repair never adds or drops one lightly.
#pragma once

#include <string_view>

namespace espalier::detail {

/// `language` is a tag such as "de-CH", and the word is folded. One that is not listed has none.
bool is_negation(std::string_view word, std::string_view language);
/// Whether the one word is the other with a negating prefix: "unlock" and "lock".
bool differ_by_negating_prefix(std::string_view a, std::string_view b);

}  // namespace espalier::detail
