#include "lattice_io/slf_fields.hpp"

#include <algorithm>

namespace espalier::detail {

void SlfFields::skip_quoted() {
  for (const char* at = at_ + 1; at != end_; ++at) {
    if (*at == '\\' && at + 1 != end_) {
      ++at;
    } else if (*at == *at_) {
      if (at + 1 == end_ || is_blank(at[1])) at_ = at;
      return;
    }
  }
}

std::string slf_string(std::string_view value) {
  // 'n' is an English word, which those who escape nothing write just so.
  if (value.size() >= 2 && value.front() == value.back() && value != "'n'" &&
      (value.front() == '"' || value.front() == '\'')) {
    value = value.substr(1, value.size() - 2);
  }
  const auto is_octal = [](char c) { return c >= '0' && c <= '7'; };
  std::string text;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] != '\\' || i + 1 == value.size()) {
      text += value[i];
    } else if (const auto code = value.substr(i + 1, 3);
               code.size() == 3 && std::ranges::all_of(code, is_octal)) {
      text += static_cast<char>((code[0] - '0') * 64 + (code[1] - '0') * 8 + (code[2] - '0'));
      i += 3;
    } else {
      text += value[++i];
    }
  }
  return text;
}

}  // namespace espalier::detail
