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
  std::vector<Warning> warnings;
  for (const std::string& name : std::set(options.slot_names.begin(), options.slot_names.end())) {
    if (detail::Access::data(table).find_rule(name) != detail::kNo<detail::SymbolId>) continue;
    warnings.push_back({{},
                        "no-such-slot",
                        "the grammar has no rule \"" + name +
                            "\", so that slot is never filled; check its spelling"});
  }
  return warnings;
}

}  // namespace espalier
