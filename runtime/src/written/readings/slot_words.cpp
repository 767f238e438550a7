#include "readings/slot_words.hpp"

#include <algorithm>
#include <utility>

#include "language/segments.hpp"

namespace espalier::detail {

SlotWords::SlotWords(const TableData& table, TextRules rules, const Language& language)
    : table_(&table) {
  if (!rules.are_of_templates) return;
  std::vector<SymbolId> slots;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::tag && rules.marks_list(table.name(symbol)))
      slots.push_back(symbol);
  }
  const IdVector<SymbolId, bool> is_in_slot = reachable_from(table, std::move(slots));
  for (const SymbolId symbol : table.kinds.ids()) {
    if (!is_in_slot[symbol] || raw(symbol) >= table.words.size()) continue;
    std::string said;
    for (const std::string& part : said_words(table.name(symbol), language)) said += part;
    words_.push_back({symbol, std::move(said)});
  }
}

bool SlotWords::may_join(std::string_view before, std::string_view after) const {
  const std::string both = std::string(before).append(after);
  std::vector<SymbolId> firsts;
  std::vector<SymbolId> seconds;
  for (const SlotWord& word : words_) {
    if (word.said.find(both) != std::string::npos) return true;
    if (word.said.ends_with(before)) firsts.push_back(word.symbol);
    if (word.said.starts_with(after)) seconds.push_back(word.symbol);
  }
  return std::ranges::any_of(firsts, [&](SymbolId first) {
    return std::ranges::any_of(
        seconds, [&](SymbolId second) { return table_->may_be_adjacent(first, second); });
  });
}

}  // namespace espalier::detail
