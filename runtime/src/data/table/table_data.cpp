#include "table/table_data.hpp"

#include <utility>

#include "table/builtin_names.hpp"

namespace espalier::detail {

std::vector<SymbolId> TableData::spell(Label label) const {
  std::vector<SymbolId> symbols;
  for (; !is_symbol(label); label = prefix(label).shorter) symbols.push_back(prefix(label).last);
  symbols.push_back(static_cast<SymbolId>(label));
  std::ranges::reverse(symbols);
  return symbols;
}

SymbolId TableData::find_rule(std::string_view rule, SymbolId after) const {
  for (auto at = kinds.begin() + (after == kNo<SymbolId> ? terminal_count : raw(after) + 1);
       (at = std::find(at, kinds.end(), SymbolKind::rule)) != kinds.end(); ++at) {
    const auto symbol = static_cast<SymbolId>(at - kinds.begin());
    if (name(symbol) == rule) return symbol;
  }
  return kNo<SymbolId>;
}

SymbolId TableData::find_skip_group() const {
  for (const SymbolId symbol : kinds.ids()) {
    if (kinds[symbol] == SymbolKind::group && name(symbol) == kSkipSymbol) return symbol;
  }
  return kNo<SymbolId>;
}

std::vector<SymbolId> TableData::body(RuleId rule) const {
  if (rules[rule].length == 0) return {};
  std::vector<SymbolId> symbols = spell(rules[rule].prefix);
  symbols.erase(symbols.begin());
  symbols.push_back(rules[rule].last);
  return symbols;
}

std::vector<TableData::Transition> TableData::all_transitions(StateId state) const {
  const std::span<const Transition> own = own_transitions(state);
  std::vector<Transition> all(own.begin(), own.end());
  const std::size_t first_page = first_row_page[states[state].row];
  for (std::uint32_t i = 0; i < pages_per_row(); ++i) {
    const Page& page = pages[row_pages[first_page + i]];
    std::uint64_t target = page.first_target;
    for_each_bit({&page.symbols, 1}, [&](std::uint32_t bit) {
      all.push_back({SymbolId{i * 64 + bit}, page_targets[target++]});
    });
  }
  // The merge is stable, so the state's own transition comes first and is the one kept.
  std::inplace_merge(all.begin(), all.begin() + std::ssize(own), all.end(),
                     [](Transition a, Transition b) { return a.symbol < b.symbol; });
  const auto same_symbol = [](Transition a, Transition b) { return a.symbol == b.symbol; };
  all.erase(std::unique(all.begin(), all.end(), same_symbol), all.end());
  return all;
}

IdVector<SymbolId, bool> reachable_from(const TableData& table, std::vector<SymbolId> roots) {
  IdVector<SymbolId, std::vector<RuleId>> rules_of(table.symbol_count());
  for (const RuleId rule : table.rules.ids()) rules_of[table.rules[rule].head].push_back(rule);
  IdVector<SymbolId, bool> is_reached(table.symbol_count());
  for (std::vector<SymbolId> pending = std::move(roots); !pending.empty();) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (is_reached[symbol]) continue;
    is_reached[symbol] = true;
    for (const RuleId rule : rules_of[symbol]) {
      for (const SymbolId part : table.body(rule)) pending.push_back(part);
    }
  }
  return is_reached;
}

}  // namespace espalier::detail
