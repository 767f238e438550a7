#include "grammar/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/derivation.hpp"
#include "grammar/pruning.hpp"
#include "lattice/spellings.hpp"

namespace espalier::detail {
namespace {

using Rule = Grammar::Rule;

void merge_duplicates(Grammar& grammar, Diagnostics& diagnostics) {
  remove_repeated_rules(grammar, [&](const Rule& first, const Rule& again) {
    diagnostics.warn(Concern::duplicate, again.place,
                     fmt::format("this alternative repeats the one at line {}, column {}, and "
                                 "counts once; remove one of them",
                                 first.place.line, first.place.column));
  });
}

SymbolFlags terminals_and_open_symbols(const Grammar& grammar) {
  SymbolFlags flags;
  for (const Grammar::Symbol& symbol : grammar.symbols) {
    flags.push_back(is_terminal(symbol.kind) || symbol.kind == SymbolKind::rule);
  }
  for (const Rule& rule : grammar.rules) flags[rule.head] = false;
  return flags;
}

/// Warns of each of the author's symbols that lacks the flag.
void report_lacking(const Grammar& grammar, const SymbolFlags& flags, Concern concern,
                    std::string_view complaint, Diagnostics& diagnostics) {
  for (const SymbolId id : grammar.symbols.ids()) {
    const Grammar::Symbol& symbol = grammar.symbols[id];
    // An imported file is a library, of which a grammar takes what it needs.
    const bool expected = concern == Concern::unreachable && symbol.place.file != 0;
    if (flags[id] || symbol.kind != SymbolKind::rule || expected) continue;
    diagnostics.warn(concern, symbol.place, fmt::format("{} {}", excerpt(symbol.name), complaint));
  }
}

void remove_unproductive(Grammar& grammar, Diagnostics& diagnostics) {
  const SymbolFlags productive = deriving(grammar, terminals_and_open_symbols(grammar));
  report_lacking(grammar, productive, Concern::unproductive,
                 "can never finish, so it matches nothing; give it an alternative that does not "
                 "recurse",
                 diagnostics);
  keep_rules_of(productive, grammar);
}

void report_empty_language(const Grammar& grammar, Diagnostics& diagnostics) {
  const SymbolFlags productive = deriving(grammar, terminals(grammar));
  if (std::ranges::any_of(grammar.entries, [&](const Grammar::Entry& entry) {
        return entry.active && productive[entry.symbol];
      })) {
    return;
  }
  const Grammar::Symbol& start = grammar.symbols[grammar.entries.front().symbol];
  diagnostics.warn(Concern::empty_language, start.place,
                   fmt::format("the grammar accepts no sentence: every way through {} meets a rule "
                               "that is undefined, void or endless; mend those, or fill them with "
                               "word lists",
                               excerpt(start.name)));
}

void report_cycles(const Grammar& grammar, Diagnostics& diagnostics) {
  constexpr std::size_t kMostNames = 6;
  for (std::vector<SymbolId>& cycle : cycles(grammar)) {
    const SourcePlace repeat = grammar.symbols[cycle.front()].place;
    std::erase_if(cycle, [&](SymbolId id) { return grammar.symbols[id].kind != SymbolKind::rule; });
    if (cycle.empty()) {
      diagnostics.warn(Concern::cyclic, repeat,
                       "this repeats an item that can be empty, which gives endless trees; make "
                       "the item need a word");
      continue;
    }
    std::string names;
    for (std::size_t i = 0; i < std::min(cycle.size(), kMostNames); ++i) {
      names += (i == 0 ? "" : ", ") + excerpt(grammar.symbols[cycle[i]].name);
    }
    if (cycle.size() > kMostNames) names += fmt::format(" and {} more", cycle.size() - kMostNames);
    diagnostics.warn(Concern::cyclic, grammar.symbols[cycle.front()].place,
                     fmt::format("{} can derive {} with no word added, which gives endless trees; "
                                 "break the cycle if you count them",
                                 names, cycle.size() == 1 ? "itself" : "each other"));
  }
}

void report_silences(const Grammar& grammar, Diagnostics& diagnostics) {
  for (const Grammar::Symbol& symbol : grammar.symbols) {
    if (symbol.kind != SymbolKind::word || !is_non_word(symbol.name)) continue;
    diagnostics.warn(Concern::silence, symbol.place,
                     fmt::format("in every input {} is silence and no word, so it never matches; "
                                 "remove it, since silence may stand anywhere",
                                 excerpt(symbol.name)));
  }
}

}  // namespace

void check(Grammar& grammar, Diagnostics& diagnostics) {
  merge_duplicates(grammar, diagnostics);
  // Judged before any rule goes, so that one slip brings one warning.
  report_lacking(grammar, reachable(grammar), Concern::unreachable,
                 "cannot be reached from the start; use it or remove it", diagnostics);
  remove_unproductive(grammar, diagnostics);
  remove_unreachable(grammar);
  report_empty_language(grammar, diagnostics);
  report_cycles(grammar, diagnostics);
  report_silences(grammar, diagnostics);
}

}  // namespace espalier::detail
