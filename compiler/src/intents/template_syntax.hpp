// The syntax of one of Home Assistant's templates: (a|b), [a], (a;b), <rule>, {list}, {list:slot}
// and {1..9:slot}. A backslash takes the next character as it stands.
#pragma once

#include <optional>
#include <string_view>

#include "intents/intent_set.hpp"

namespace espalier::detail::intents {

/// Throws `Error`.
TemplateId read_template(IntentSet& set, QuoteId quote);

/// "FROM..TO" or "FROM..TO,STEP", which Rhasspy writes too.
std::optional<Range> read_range(std::string_view text);

}  // namespace espalier::detail::intents
