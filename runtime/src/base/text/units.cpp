#include "text/units.hpp"

#include <utf8proc.h>

#include <array>

#include "text/unicode.hpp"

namespace espalier::detail {

Units letters_of(std::string_view text) {
  Units letters;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (bytes.size() == 1) {  // ASCII, or a byte that is not UTF-8
      letters.push_back(static_cast<unsigned char>(bytes[0]));
      continue;
    }
    std::array<utf8proc_int32_t, 4> parts{};  // no canonical decomposition is longer
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(), parts.size(),
                                UTF8PROC_DECOMPOSE, nullptr);
    letters.append(parts.begin(), parts.begin() + count);
  }
  return letters;
}

}  // namespace espalier::detail
