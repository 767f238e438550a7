#include <set>

#include "espalier/output.hpp"
#include "support/access.hpp"
#include "table/table_data.hpp"

namespace espalier {

std::function<std::string(const Sentence&)> meaning_shown(const JsonOptions& options) {
  if (options.meaning || !options.slots) return options.meaning;
  return [options](const Sentence& sentence) {
    std::string text;
    for (const Span& slot : slots(sentence)) {
      if (options.wants_slot(slot.name))
        text.append(slot.name).append(1, '\0').append(slot.text).append(1, '\0');
    }
    return text;
  };
}

std::vector<Warning> check_slots(const Table& table, const JsonOptions& options) {
  const detail::TableData& data = detail::Access::data(table);
  std::set<std::string_view> missing(options.slot_names.begin(), options.slot_names.end());
  if (missing.empty()) return {};
  for (const detail::SymbolId symbol : data.kinds.ids()) {
    if (data.kinds[symbol] == detail::SymbolKind::rule) missing.erase(data.name(symbol));
  }
  std::vector<Warning> warnings;
  warnings.reserve(missing.size());
  for (const std::string_view name : missing) {
    warnings.push_back({{},
                        "no-such-slot",
                        "the grammar has no rule \"" + std::string(name) +
                            "\", so that slot is never filled; check its spelling"});
  }
  return warnings;
}

}  // namespace espalier
