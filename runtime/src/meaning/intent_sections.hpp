// What the table of a grammar of intents holds besides its rules. Each section is `Fields`.
#pragma once

#include <string>
#include <string_view>

#include "meaning/fields.hpp"
#include "table/builtin_names.hpp"

namespace espalier::detail {

/// For each entry, the condition on the speaker's context under which it is active.
inline constexpr std::string_view kSituationsSection = "situations";
/// An `OpenList` for each symbol that a list fills at run time, in the order of the symbols.
inline constexpr std::string_view kListsSection = "lists";
/// In pairs: a list, and a slot of another name that it fills. A tree names only the slot.
inline constexpr std::string_view kSlotsSection = "slots";

/// Home Assistant fills these lists itself, so templates seldom come with them.
inline bool is_list_of_home(std::string_view name) {
  return name == "name" || name == "area" || name == "floor";
}

/// An open symbol is named by its list, a mark and a number. The mark says whether the list has
/// entries in the table, and so whether sentences are lost if it is given none at run time.
inline constexpr std::string_view kEmptyListMark = "#";
inline constexpr std::string_view kFilledListMark = "+";

/// The name of an open symbol's list. Any other symbol's name is returned whole.
inline std::string_view list_of(std::string_view symbol) {
  const std::size_t mark = symbol.find_last_not_of("0123456789");
  if (mark == symbol.npos || mark + 1 == symbol.size()) return symbol;
  const std::string_view sign = symbol.substr(mark, 1);
  return sign == kEmptyListMark || sign == kFilledListMark ? symbol.substr(0, mark) : symbol;
}

/// The name of an open symbol's list, if that has no entries in the table; else empty.
inline std::string_view empty_list_of(std::string_view symbol) {
  const std::string_view list = list_of(symbol);
  return symbol.substr(list.size()).starts_with(kEmptyListMark) ? list : "";
}

struct OpenList {
  std::string_view list;       ///< As the templates and the application name it.
  std::string_view symbol;     ///< The name of a rule, which no other has.
  std::string_view condition;  ///< On the context of an entry that joins the symbol.
  std::string_view copies;     ///< Fields in pairs: a slot, and the context's key that fills it.

  void append_to(std::string& bytes) const {
    for (const std::string_view field : {list, symbol, condition, copies}) {
      append_field(bytes, field);
    }
  }
  static OpenList take(Fields& fields) {
    return {fields.take(), fields.take(), fields.take(), fields.take()};
  }
};

}  // namespace espalier::detail
