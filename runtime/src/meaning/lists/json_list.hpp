// Home Assistant's layout of a list, as JSON: {"values": ["Hall", {"in": "lamp[s]", "out": 7,
// "context": {"domain": "light"}}]}. The array may stand alone, and the object under "lists".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/word_list.hpp"

namespace espalier::detail {

/// The same value with no white space; nothing if the text is not JSON.
std::optional<std::string> compact_json(std::string_view text);

/// As against rows whose first phrase begins with a bracket.
bool looks_like_json_list(std::string_view text);

/// An entry for each phrase that a value's template gives. Throws `Error`, naming `file`.
std::vector<WordList::Entry> read_json_list(std::string_view text, const std::string& file,
                                            std::string_view name);

}  // namespace espalier::detail
