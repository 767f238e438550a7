// Reads Home Assistant's layout, in YAML or JSON: intents, lists, expansion rules and skip words.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "intents/intent_set.hpp"
#include "intents/yaml.hpp"

namespace espalier::detail::intents {

/// In Home Assistant's own repository, a file holds the blocks of one slot combination of one
/// intent. Its path names both, and the repository's intents.yaml says what they need.
struct SlotCombination {
  std::string intent;                     ///< Empty if the text is of no file.
  const YamlNode* declaration = nullptr;  ///< Its entry in intents.yaml, if that was found.
};

bool looks_like_home_assistant(std::string_view text);

/// Adds one file to the set. Blocks, skip words and a list's values are appended to those of
/// earlier files; a rule replaces the one of its name. `combination` is called only if the file
/// has blocks and names no intent for them. Throws `Error`.
void read_home_assistant(std::string_view text, std::uint32_t file,
                         const std::function<SlotCombination()>& combination, IntentSet& set);

}  // namespace espalier::detail::intents
