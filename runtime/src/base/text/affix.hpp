// Terminals that are parts of words. One that begins with U+2060 WORD JOINER is a suffix: it
// matches only attached to the piece before it, with no space. One that ends with it is a prefix.
// Both may hold. Results never show the joiner.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

inline constexpr std::string_view kWordJoiner = "\xE2\x81\xA0";

constexpr bool is_suffix(std::string_view word) { return word.starts_with(kWordJoiner); }
constexpr bool is_prefix(std::string_view word) { return word.ends_with(kWordJoiner); }
constexpr bool is_affix(std::string_view word) { return is_suffix(word) || is_prefix(word); }

constexpr std::string_view without_joiners(std::string_view word) {
  if (is_suffix(word)) word.remove_prefix(kWordJoiner.size());
  if (is_prefix(word)) word.remove_suffix(kWordJoiner.size());
  return word;
}

/// Also those within, for a text of several words.
inline void erase_joiners(std::string& text) {
  for (std::size_t at = 0; (at = text.find(kWordJoiner, at)) != std::string::npos;)
    text.erase(at, kWordJoiner.size());
}

}  // namespace espalier::detail
