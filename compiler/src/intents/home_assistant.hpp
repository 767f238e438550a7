// Reads Home Assistant's layout, in YAML or JSON: intents, lists, expansion rules and skip words.
#pragma once

#include <cstdint>
#include <string_view>

#include "intents/intent_set.hpp"

namespace espalier::detail::intents {

bool looks_like_home_assistant(std::string_view text);

/// Adds one file to the set. Blocks, skip words and a list's values are appended to those of
/// earlier files; a rule replaces the one of its name. Throws `Error`.
void read_home_assistant(std::string_view text, std::uint32_t file, IntentSet& set);

}  // namespace espalier::detail::intents
