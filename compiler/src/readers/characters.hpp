// Unicode characters in UTF-8, and how a written sentence divides into the words that are spoken.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/unicode.hpp"

namespace espalier::detail {

inline constexpr char32_t kLastCharacter = 0x10FFFF;

bool is_character(char32_t value);

enum class CharacterRole : std::uint8_t {
  gap,   ///< White space, and punctuation that is not spoken.
  mark,  ///< '.', ',' or ':', which is a gap unless it stands between digits, as in "5:30".
  digit,
  letter,  ///< Anything else, apostrophes and hyphens included.
};

CharacterRole role_of(char32_t character);

/// The words of `text`, with one space between them.
std::string spoken_form(std::string_view text);

}  // namespace espalier::detail
