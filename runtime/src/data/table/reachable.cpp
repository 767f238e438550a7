#include "table/reachable.hpp"

#include <utility>

namespace espalier::detail {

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
