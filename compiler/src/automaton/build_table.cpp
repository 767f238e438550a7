#include "automaton/build_table.hpp"

#include "automaton/lookahead.hpp"
#include "automaton/lr0.hpp"
#include "automaton/rule_trie.hpp"
#include "support/access.hpp"

namespace espalier::detail {
namespace {

using Renumbering = IdVector<SymbolId, SymbolId>;

SymbolId add_symbol(TableData& table, SymbolKind kind, const std::string& name) {
  if (kind == SymbolKind::word) {
    table.words.add(name);
  } else {
    table.other_names.push_back(name);
  }
  return table.kinds.add(kind);
}

/// Puts the symbols that are in use into the table, terminals first.
Renumbering add_symbols(const Grammar& grammar, TableData& table) {
  IdVector<SymbolId, bool> used(grammar.symbols.size());
  for (const Grammar::Entry& entry : grammar.entries) used[entry.symbol] = true;
  for (const Grammar::Rule& rule : grammar.rules) {
    used[rule.head] = true;
    for (const SymbolId symbol : rule.body) used[symbol] = true;
  }
  Renumbering numbers(grammar.symbols.size(), kNo<SymbolId>);
  const auto add_those = [&](auto wanted) {
    for (const SymbolId id : grammar.symbols.ids()) {
      const Grammar::Symbol& symbol = grammar.symbols[id];
      if (used[id] && wanted(symbol.kind))
        numbers[id] = add_symbol(table, symbol.kind, symbol.name);
    }
  };
  add_those([](SymbolKind kind) { return kind == SymbolKind::word; });
  add_symbol(table, SymbolKind::end, "$end");
  add_those([](SymbolKind kind) { return kind == SymbolKind::any_word; });
  table.terminal_count = table.symbol_count();
  add_those([](SymbolKind kind) { return !is_terminal(kind); });
  return numbers;
}

/// The grammar's rules, and `accept -> entry end` for each entry.
std::vector<PlainRule> augment(const Grammar& grammar, const Renumbering& numbers,
                               TableData& table) {
  std::vector<PlainRule> rules;
  rules.reserve(grammar.rules.size() + grammar.entries.size());
  for (const Grammar::Rule& rule : grammar.rules) {
    rules.push_back({numbers[rule.head], rule.body, rule.weight});
    for (SymbolId& symbol : rules.back().body) symbol = numbers[symbol];
  }
  for (const Grammar::Entry& entry : grammar.entries) {
    const SymbolId accept = add_symbol(table, SymbolKind::accept, "$accept");
    table.entries.push_back({numbers[entry.symbol], accept, kNo<StateId>, entry.active ? 1U : 0U});
    rules.push_back({accept, {numbers[entry.symbol], table.end()}, 0});
  }
  return rules;
}

}  // namespace

Table table_of_rules(const Grammar& grammar) {
  auto table = std::make_shared<TableData>();
  const RuleTrie trie(augment(grammar, add_symbols(grammar, *table), *table), *table);
  return Access::wrap<Table>(std::move(table));
}

Table build_table(const Grammar& grammar, std::size_t max_states) {
  const std::string file = grammar.files.empty() ? std::string() : grammar.files.front();
  auto table = std::make_shared<TableData>();
  table->tag_format = grammar.tag_format;
  table->header_tags = grammar.header_tags;
  table->sections = grammar.sections;
  const std::vector<PlainRule> rules = augment(grammar, add_symbols(grammar, *table), *table);
  build_lr0(RuleTrie(rules, *table), max_states, file, *table);
  build_lookaheads(rules, *table);
  return Access::wrap<Table>(std::move(table));
}

}  // namespace espalier::detail
