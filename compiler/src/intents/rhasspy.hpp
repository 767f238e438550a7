// Reads Rhasspy's sentences.ini: a section for each intent, with its sentences and rules.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "intents/intent_set.hpp"

namespace espalier::detail::intents {

struct IntentFile {
  std::string text;
  std::uint32_t number = 0;  ///< As places have it.
};

/// Gives the file that lists the values of `$name`, if there is one.
using SlotFiles = std::function<std::optional<IntentFile>(const std::string& name)>;

bool looks_like_rhasspy(std::string_view text);

/// Adds one file to the set. Throws `Error`.
void read_rhasspy(std::string_view text, std::uint32_t file, const SlotFiles& slot_files,
                  IntentSet& set);

}  // namespace espalier::detail::intents
