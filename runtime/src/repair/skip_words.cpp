#include "repair/skip_words.hpp"

namespace espalier::detail {

std::vector<bool> find_skip_words(const TableData& table) {
  IdVector<SymbolId, bool> is_within(table.symbol_count());
  std::vector<SymbolId> pending{table.find_skip_group()};
  if (pending[0] == kNo<SymbolId>) return {};
  IdVector<SymbolId, std::vector<RuleId>> rules_of(table.symbol_count());
  for (const RuleId rule : table.rules.ids()) rules_of[table.rules[rule].head].push_back(rule);
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (is_within[symbol]) continue;
    is_within[symbol] = true;
    for (const RuleId rule : rules_of[symbol]) {
      for (const SymbolId part : table.body(rule)) pending.push_back(part);
    }
  }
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
