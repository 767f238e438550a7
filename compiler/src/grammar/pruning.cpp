#include "grammar/pruning.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_set>

namespace espalier::detail {

void remove_repeated_rules(
    Grammar& grammar,
    const std::function<void(const Grammar::Rule&, const Grammar::Rule&)>& report) {
  const auto hash = [](const Grammar::Rule* rule) {
    std::size_t seed = raw(rule->head);
    boost::hash_range(seed, rule->body.begin(), rule->body.end());
    return seed;
  };
  const auto equal = [](const Grammar::Rule* a, const Grammar::Rule* b) {
    return a->head == b->head && a->body == b->body;
  };
  std::unordered_set<Grammar::Rule*, decltype(hash), decltype(equal)> seen(grammar.rules.size());
  for (Grammar::Rule& rule : grammar.rules) {
    Grammar::Rule& first = **seen.insert(&rule).first;
    if (&first == &rule) continue;
    report(first, rule);
    first.weight = std::max(first.weight, rule.weight);
    rule.head = kNo<SymbolId>;
  }
  std::erase_if(grammar.rules,
                [](const Grammar::Rule& rule) { return rule.head == kNo<SymbolId>; });
}

void keep_rules_of(const SymbolFlags& symbols, Grammar& grammar) {
  std::erase_if(grammar.rules, [&](const Grammar::Rule& rule) {
    return !std::ranges::all_of(rule.body, [&](SymbolId symbol) { return symbols[symbol]; });
  });
}

void remove_unreachable(Grammar& grammar) {
  const SymbolFlags kept = reachable(grammar);
  IdVector<SymbolId, Grammar::Symbol> symbols;
  IdVector<SymbolId, SymbolId> renamed(grammar.symbols.size());
  for (const SymbolId id : grammar.symbols.ids()) {
    if (kept[id]) renamed[id] = symbols.add(std::move(grammar.symbols[id]));
  }
  grammar.symbols = std::move(symbols);
  std::erase_if(grammar.rules, [&](const Grammar::Rule& rule) { return !kept[rule.head]; });
  for (Grammar::Rule& rule : grammar.rules) {
    rule.head = renamed[rule.head];
    for (SymbolId& symbol : rule.body) symbol = renamed[symbol];
  }
  for (Grammar::Entry& entry : grammar.entries) entry.symbol = renamed[entry.symbol];
}

}  // namespace espalier::detail
