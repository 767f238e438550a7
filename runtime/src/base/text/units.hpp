// What words are spelt in: letters, or phones by their numbers.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

using Units = std::u32string;
using UnitsView = std::u32string_view;

/// The code points in normal form D: an accent is a letter of its own, as is each jamo of Hangul.
Units letters_of(std::string_view text);

/// Of the Latin, Greek and Cyrillic alphabets, in small letters and without their accents.
inline constexpr UnitsView kVowelLetters = U"aeiouyøæıαεηιουωаеиоуыэюяі";
constexpr bool is_vowel_letter(char32_t c) { return kVowelLetters.find(c) != UnitsView::npos; }
constexpr bool is_accent(char32_t c) { return c >= 0x300 && c < 0x370; }

}  // namespace espalier::detail
