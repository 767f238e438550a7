#include "table/sole_actions.hpp"

namespace espalier::detail {

SoleActions::Action SoleActions::work_out(StateId state, SymbolId symbol) const {
  Action action{.target = table_.go(state, symbol)};
  if (!table_.is_terminal(symbol)) return action;
  const std::uint64_t* heads = table_.may_follow(symbol).data();
  for (const auto rules :
       {table_.completed_rules(state), table_.predicted_empty_rules(table_.states[state].row)}) {
    for (const RuleId id : rules) {
      const TableData::Rule& rule = table_.rules[id];
      if (!test_bit(heads, table_.nonterminal_index(rule.head))) continue;
      if (action.target != kNo<StateId> || action.head != kNo<SymbolId>) return {};
      action = {kNo<StateId>, rule.head, rule.length, rule.weight};
    }
  }
  return action;
}

}  // namespace espalier::detail
