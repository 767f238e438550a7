#include "repair/skip_words.hpp"

#include "table/reachable.hpp"

namespace espalier::detail {

std::vector<bool> find_skip_words(const TableData& table) {
  const SymbolId group = table.find_skip_group();
  if (group == kNo<SymbolId>) return {};
  const IdVector<SymbolId, bool> is_within = reachable_from(table, {group});
  std::vector<bool> is_skip_word(table.terminal_count);
  for (std::uint32_t i = 0; i < table.terminal_count; ++i) is_skip_word[i] = is_within[SymbolId{i}];
  for (const RuleId rule : table.rules.ids()) {
    if (is_within[table.rules[rule].head]) continue;
    for (const SymbolId part : table.body(rule)) {
      if (table.is_terminal(part)) is_skip_word[raw(part)] = false;
    }
  }
  return is_skip_word;
}

}  // namespace espalier::detail
