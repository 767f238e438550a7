#include "written/slot_words.hpp"

#include <algorithm>
#include <utility>

#include "meaning/intent_tags.hpp"
#include "written/segments.hpp"

namespace espalier::detail {
namespace {

/// The terminals that some slot's tag derives.
std::vector<SymbolId> terminals_in_slots(const TableData& table) {
  IdVector<SymbolId, std::vector<RuleId>> rules(table.symbol_count());
  for (const RuleId rule : table.rules.ids()) rules[table.rules[rule].head].push_back(rule);
  std::vector<SymbolId> pending;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::tag &&
        table.name(symbol).find(R"("slot":)") != std::string_view::npos)
      pending.push_back(symbol);
  }
  std::vector<SymbolId> terminals;
  IdVector<SymbolId, std::uint8_t> is_seen(table.symbol_count());
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (std::exchange(is_seen[symbol], 1) != 0) continue;
    if (raw(symbol) < table.words.size()) terminals.push_back(symbol);
    for (const RuleId rule : rules[symbol]) {
      for (const SymbolId part : table.body(rule)) pending.push_back(part);
    }
  }
  return terminals;
}

}  // namespace

SlotWords::SlotWords(const TableData& table, const Language& language) : table_(&table) {
  if (table.tag_format != kIntentTags) return;
  for (const SymbolId symbol : terminals_in_slots(table)) {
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
