#include "readers/characters.hpp"

#include <utf8proc.h>

namespace espalier::detail {

bool is_character(char32_t value) {
  return value <= kLastCharacter && utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(value));
}

CharacterRole role_of(char32_t character) {
  const auto is_among = [&](std::u32string_view set) { return set.find(character) != set.npos; };
  if (is_among(U"0123456789")) return CharacterRole::digit;
  if (is_among(U".,:")) return CharacterRole::mark;
  if (is_among(U"'\u2019-_%&@#/*")) return CharacterRole::letter;
  // The categories of punctuation (P), separators (Z) and controls (C).
  const std::string_view category =
      utf8proc_category_string(static_cast<utf8proc_int32_t>(character));
  const bool is_gap = category.front() == 'P' || category.front() == 'Z' || category == "Cc";
  return is_gap ? CharacterRole::gap : CharacterRole::letter;
}

std::string spoken_form(std::string_view text) {
  std::string spoken;
  CharacterRole previous = CharacterRole::gap;
  while (!text.empty()) {
    const char32_t character = take_character(text).code;
    CharacterRole role = role_of(character);
    if (role == CharacterRole::mark) {
      const bool is_in_number = previous == CharacterRole::digit && !text.empty() &&
                                role_of(text.front() & 0xFF) == CharacterRole::digit;
      role = is_in_number ? CharacterRole::letter : CharacterRole::gap;
    }
    if (role != CharacterRole::gap) {
      if (previous == CharacterRole::gap && !spoken.empty()) spoken += ' ';
      append_character(spoken, character);
    }
    previous = role;
  }
  return spoken;
}

}  // namespace espalier::detail
