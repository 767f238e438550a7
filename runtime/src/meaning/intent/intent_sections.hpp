// What the table of a grammar of intents holds besides its rules. Each section is `Fields`.
#pragma once

#include <string>
#include <string_view>

#include "espalier/result.hpp"
#include "table/builtin_names.hpp"
#include "table/fields.hpp"
#include "table/table_data.hpp"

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

/// A symbol that a list fills at run time. The table has it only as a rule's name, such as
/// "area#3".
struct ListSymbol {
  /// The name of any other rule is a list's, whole, that is not empty.
  static ListSymbol named(std::string_view name) {
    const std::size_t mark = name.find_last_not_of("0123456789");
    const bool is_open =
        mark + 1 < name.size() && mark != name.npos && (name[mark] == '#' || name[mark] == '+');
    return is_open ? ListSymbol{name.substr(0, mark), name[mark] == '#'} : ListSymbol{name, false};
  }
  /// Less the number at its end, which makes it unique.
  std::string stem() const { return std::string(list) + (is_empty ? '#' : '+'); }

  std::string_view list;
  bool is_empty;  ///< Whether the table has no entries for it, so that it needs some at run time.
};

/// Shows the list in place of each of its symbols, since people know only the list.
void name_lists(const TableData& table, Result& result);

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
