// The symbols and abbreviations that stand beside an amount.
#pragma once

#include <string_view>

namespace espalier::detail {

struct Unit {
  std::string_view english;         ///< Its names, with "|" between.
  std::string_view skeleton;        ///< What ICU knows it by; empty if it is only read in English.
  std::string_view hundredth = {};  ///< Of a currency: the English names of its small change.

  bool is_currency() const { return skeleton.starts_with("currency/"); }
};

/// `written` is folded, such as "km/h". Null if it is no unit.
const Unit* find_unit(std::string_view written);

}  // namespace espalier::detail
