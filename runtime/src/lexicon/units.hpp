// What words are spelt in: letters, or phones by their numbers.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

using Units = std::u32string;
using UnitsView = std::u32string_view;

/// The code points in normal form D: an accent is a letter of its own, as is each jamo of Hangul.
Units letters_of(std::string_view text);

}  // namespace espalier::detail
