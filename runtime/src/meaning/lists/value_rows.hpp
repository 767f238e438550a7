// A list with values as a spreadsheet saves it: RFC 4180, with tabs, semicolons or commas.
// A row is a phrase and its value. A first row may name the columns "in" and "out", and then any
// others are the entry's context.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "espalier/word_list.hpp"

namespace espalier::detail {

/// Lines end in "\n". Throws `Error`, naming `file`.
std::vector<WordList::Entry> read_value_rows(std::string_view text, const std::string& file);

}  // namespace espalier::detail
