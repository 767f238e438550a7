// UTF-8 text: its characters, words and lines.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace espalier::detail {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

struct Character {
  char32_t code;  ///< `kReplacement` for a byte that is not UTF-8.
  std::string_view bytes;

  static constexpr char32_t kReplacement = 0xFFFD;
  bool is_valid() const { return code != kReplacement || bytes.size() > 1; }
  std::string_view as_utf8() const { return is_valid() ? bytes : "\uFFFD"; }
};

Character decode_character(std::string_view text);

/// These three take a text that is not empty.
inline Character first_character(std::string_view text) {
  const auto byte = static_cast<unsigned char>(text.front());
  return byte < 0x80 ? Character{byte, {text.data(), 1}} : decode_character(text);
}
inline Character take_character(std::string_view& text) {
  const Character first = first_character(text);
  text.remove_prefix(first.bytes.size());
  return first;
}
Character last_character(std::string_view text);
/// A number that is no character gives `Character::kReplacement`.
void append_character(std::string& text, char32_t code);

/// Whether a byte is not the first of its character.
constexpr bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }
inline std::size_t characters_in(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues_character);
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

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

/// Removes the first line and its ending, of any system's kind, from `text` and returns the line.
std::string_view take_line(std::string_view& text);

/// `text` in quotes, cut short and kept to one line, for use in a message.
std::string excerpt(std::string_view text);

}  // namespace espalier::detail
