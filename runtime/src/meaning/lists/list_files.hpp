// The files that hold lists with values: JSON in json_list.cpp, and rows in value_rows.cpp.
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

/// Lines end in "\n". Throws `Error`, naming `file`.
std::vector<WordList::Entry> read_value_rows(std::string_view text, const std::string& file);

}  // namespace espalier::detail
