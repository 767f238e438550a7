// What the digits and marks of a number segment may stand for.
#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/language.hpp"

namespace espalier::detail {

/// The most digits of a number that is said as a whole.
inline constexpr std::size_t kLongestNumber = 15;

/// A set of the digits from 1 to 9.
using Digits = std::uint16_t;
inline constexpr Digits kAllDigits = 0x1FF;

constexpr Digits digits_in(std::string_view text) {
  Digits digits = 0;
  for (const char c : text) digits |= c >= '1' && c <= '9' ? 1 << (c - '1') : 0;
  return digits;
}

/// The most that the type holds, if there are too many digits.
inline std::uint64_t value_of(std::string_view digits) {
  std::uint64_t value = UINT64_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

inline bool is_between(std::string_view digits, std::uint64_t least, std::uint64_t most) {
  return digits.size() <= 2 && value_of(digits) >= least && value_of(digits) <= most;
}

inline bool is_said_whole(std::string_view digits) {
  return !digits.empty() && digits.size() <= kLongestNumber &&
         (digits[0] != '0' || digits.size() == 1);
}

inline std::string_view without_first_zero(std::string_view digits) {
  return digits.size() == 2 && digits[0] == '0' ? digits.substr(1) : digits;
}

struct Numeral {
  /// `text` is a folded number segment, and must outlive the numeral.
  Numeral(std::string_view text, const Language& language);

  /// The same for every way to write one amount: no marks between thousands, and a decimal point.
  std::string canonical() const;
  /// Whether the digits are in `count` parts, with only this mark between them.
  bool has_parts(std::size_t count, char mark) const {
    return parts.size() == count && marks.find_first_not_of(mark) == std::string::npos;
  }

  bool is_negative = false;
  std::vector<std::string_view> parts;  ///< The runs of digits. The first is empty in ".5".
  std::string marks;                    ///< Those between them.

  bool is_amount = false;  ///< Not a time, a date or a list. If so, the next two hold.
  std::string whole;
  std::string_view fraction;
};

}  // namespace espalier::detail
