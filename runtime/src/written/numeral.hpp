// What the digits and marks of a number segment may stand for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "written/language.hpp"

namespace espalier::detail {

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
