// Small questions about UTF-8 text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace espalier::detail {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_ascii(std::string_view text);
/// Whether it is ASCII with no NUL and no carriage return, and so needs no decoding at all.
bool is_plain(std::string_view text);
bool is_utf8(std::string_view text);
/// Whether its script is written without spaces: Thai, Lao, Tibetan, Myanmar, Khmer, kana and Han.
constexpr bool is_spaceless(char32_t c) {
  const auto in = [c](char32_t first, char32_t last) { return first <= c && c <= last; };
  return in(0x0E00, 0x109F) || in(0x1780, 0x17FF) || in(0x3005, 0x3007) || in(0x3040, 0x312F) ||
         in(0x31F0, 0x31FF) || in(0x3400, 0x9FFF) || in(0xF900, 0xFAFF) || in(0xFF66, 0xFF9F) ||
         in(0x20000, 0x3FFFF);
}
/// Normal form C. Text that is not UTF-8 is returned as it is.
std::string composed(std::string_view text);

/// Removes the next word from the front of `text` and returns it; empty if none is left. Words are
/// parted by any of Unicode's white space.
std::string_view take_word(std::string_view& text);

}  // namespace espalier::detail
