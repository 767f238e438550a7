#include "lexicon/units.hpp"

#include <utf8proc.h>

#include <array>

namespace espalier::detail {

Units letters_of(std::string_view text) {
  Units letters;
  while (!text.empty()) {
    utf8proc_int32_t character = static_cast<unsigned char>(text[0]);
    const utf8proc_ssize_t length =
        character < 0x80 ? 0
                         : utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                            std::ssize(text), &character);
    if (length <= 0) {  // ASCII, or a byte that is not UTF-8
      letters.push_back(static_cast<unsigned char>(text[0]));
      text.remove_prefix(1);
      continue;
    }
    std::array<utf8proc_int32_t, 4> parts{};  // no canonical decomposition is longer
    const utf8proc_ssize_t count =
        utf8proc_decompose_char(character, parts.data(), parts.size(), UTF8PROC_DECOMPOSE, nullptr);
    letters.append(parts.begin(), parts.begin() + count);
    text.remove_prefix(static_cast<std::size_t>(length));
  }
  return letters;
}

}  // namespace espalier::detail
