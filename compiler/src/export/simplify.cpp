#include "export/simplify.hpp"

#include <algorithm>
#include <unordered_map>

#include "grammar/pruning.hpp"

namespace espalier::detail {
namespace {

/// The terminals, and the symbols that can derive one. All rules must be productive.
SymbolFlags audible(const Grammar& grammar) {
  SymbolFlags flags;
  std::vector<SymbolId> pending;
  for (const SymbolId id : grammar.symbols.ids()) {
    flags.push_back(is_terminal(grammar.symbols[id].kind));
    if (flags[id]) pending.push_back(id);
  }
  IdVector<SymbolId, std::vector<SymbolId>> users(grammar.symbols.size());
  for (const Grammar::Rule& rule : grammar.rules) {
    for (const SymbolId symbol : rule.body) users[symbol].push_back(rule.head);
  }
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    for (const SymbolId head : users[symbol]) {
      if (!flags[head]) pending.push_back(head);
      flags[head] = true;
    }
  }
  return flags;
}

/// A body is copied only if it is used once or is no longer than the symbol, so nothing grows.
void inline_sole_rules(Grammar& grammar) {
  const RulesByHead rules_of = rules_by_head(grammar);
  IdVector<SymbolId, std::size_t> uses(grammar.symbols.size());
  for (const Grammar::Rule& rule : grammar.rules) {
    for (const SymbolId symbol : rule.body) ++uses[symbol];
  }
  const auto is_inlined = [&](SymbolId id) {
    if (rules_of[id].size() != 1 || grammar.symbols[id].kind == SymbolKind::rule) return false;
    const std::vector<SymbolId>& body = rules_of[id].front()->body;
    return uses[id] == 1 || (uses[id] > 1 && body.size() == 1 && uses[body.front()] > 1) ||
           (uses[id] > 1 && body.size() == 1 && rules_of[body.front()].size() != 1);
  };
  std::vector<Grammar::Rule> rules;
  for (const Grammar::Rule& rule : grammar.rules) {
    if (is_inlined(rule.head)) continue;
    Grammar::Rule& flat = rules.emplace_back(Grammar::Rule{rule.head, {}, rule.weight});
    for (std::vector<SymbolId> pending(rule.body.rbegin(), rule.body.rend()); !pending.empty();) {
      const SymbolId symbol = pending.back();
      pending.pop_back();
      if (!is_inlined(symbol)) {
        flat.body.push_back(symbol);
        continue;
      }
      const Grammar::Rule& inner = *rules_of[symbol].front();
      flat.weight += inner.weight;
      pending.insert(pending.end(), inner.body.rbegin(), inner.body.rend());
    }
  }
  grammar.rules = std::move(rules);
}

}  // namespace

void merge_equal_words(Grammar& grammar) {
  std::unordered_map<std::string_view, SymbolId> first;
  for (Grammar::Rule& rule : grammar.rules) {
    std::erase_if(rule.body, [&](SymbolId id) {
      return grammar.symbols[id].kind == SymbolKind::word && grammar.symbols[id].name.empty();
    });
    for (SymbolId& id : rule.body) {
      const Grammar::Symbol& symbol = grammar.symbols[id];
      if (symbol.kind == SymbolKind::word) id = first.try_emplace(symbol.name, id).first->second;
    }
  }
}

bool simplify(Grammar& grammar) {
  merge_equal_words(grammar);
  const SymbolFlags productive = deriving(grammar, terminals(grammar));
  if (!productive[grammar.entries.front().symbol]) return false;
  keep_rules_of(productive, grammar);
  const SymbolFlags heard = audible(grammar);
  for (Grammar::Rule& rule : grammar.rules) {
    std::erase_if(rule.body, [&](SymbolId symbol) { return !heard[symbol]; });
  }
  remove_unreachable(grammar);
  remove_repeated_rules(grammar, [](const Grammar::Rule&, const Grammar::Rule&) {});
  inline_sole_rules(grammar);
  remove_unreachable(grammar);
  return true;
}

RulesByHead rules_by_head(const Grammar& grammar) {
  RulesByHead rules(grammar.symbols.size());
  for (const Grammar::Rule& rule : grammar.rules) rules[rule.head].push_back(&rule);
  return rules;
}

SymbolFlags only_ever_first(const Grammar& grammar) {
  SymbolFlags flags = terminals(grammar);
  flags.flip();
  for (const Grammar::Entry& entry : grammar.entries) flags[entry.symbol] = false;
  for (const Grammar::Rule& rule : grammar.rules) {
    for (std::size_t i = 1; i < rule.body.size(); ++i) flags[rule.body[i]] = false;
  }
  return flags;
}

}  // namespace espalier::detail
