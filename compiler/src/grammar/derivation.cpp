#include "grammar/derivation.hpp"

#include <algorithm>
#include <cstdint>

#include "grammar/components.hpp"

namespace espalier::detail {
namespace {

using RulesBySymbol = IdVector<SymbolId, std::vector<std::uint32_t>>;

/// A growing set of symbols that hands out each member once.
struct Worklist {
  SymbolFlags members;
  std::vector<SymbolId> pending;

  void add(SymbolId symbol) {
    if (!members[symbol]) pending.push_back(symbol);
    members[symbol] = true;
  }
  SymbolId take() {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    return symbol;
  }
};

}  // namespace

SymbolFlags terminals(const Grammar& grammar) {
  SymbolFlags flags;
  for (const Grammar::Symbol& symbol : grammar.symbols) flags.push_back(is_terminal(symbol.kind));
  return flags;
}

SymbolFlags deriving(const Grammar& grammar, SymbolFlags given) {
  Worklist found{given};
  RulesBySymbol waiting(grammar.symbols.size());
  std::vector<std::uint32_t> missing(grammar.rules.size());
  for (std::uint32_t rule = 0; rule < grammar.rules.size(); ++rule) {
    for (const SymbolId symbol : grammar.rules[rule].body) {
      if (given[symbol]) continue;
      waiting[symbol].push_back(rule);
      ++missing[rule];
    }
    if (missing[rule] == 0) found.add(grammar.rules[rule].head);
  }
  while (!found.pending.empty()) {
    for (const std::uint32_t rule : waiting[found.take()]) {
      if (--missing[rule] == 0) found.add(grammar.rules[rule].head);
    }
  }
  return found.members;
}

SymbolFlags reachable(const Grammar& grammar) {
  RulesBySymbol rules_of(grammar.symbols.size());
  for (std::uint32_t rule = 0; rule < grammar.rules.size(); ++rule) {
    rules_of[grammar.rules[rule].head].push_back(rule);
  }
  Worklist found{SymbolFlags(grammar.symbols.size())};
  for (const Grammar::Entry& entry : grammar.entries) found.add(entry.symbol);
  while (!found.pending.empty()) {
    for (const std::uint32_t rule : rules_of[found.take()]) {
      for (const SymbolId symbol : grammar.rules[rule].body) found.add(symbol);
    }
  }
  return found.members;
}

std::vector<std::vector<SymbolId>> cycles(const Grammar& grammar) {
  const std::size_t size = grammar.symbols.size();
  const SymbolFlags nullable = deriving(grammar, SymbolFlags(size));
  const auto is_solid = [&](SymbolId symbol) { return !nullable[symbol]; };

  // An edge leads from a head to a symbol of its body that can be all that is left of it.
  SymbolGraph graph(size);
  for (const Grammar::Rule& rule : grammar.rules) {
    const auto solid = std::ranges::count_if(rule.body, is_solid);
    for (const SymbolId symbol : rule.body) {
      if (solid == (is_solid(symbol) ? 1 : 0)) graph[rule.head].push_back(symbol);
    }
  }
  Components components(graph);
  std::vector<std::vector<SymbolId>> result;
  for (const ComponentId id : components.members.ids()) {
    if (components.has_cycle[id]) result.push_back(std::move(components.members[id]));
  }
  std::ranges::sort(result);
  return result;
}

}  // namespace espalier::detail
