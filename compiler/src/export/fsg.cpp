// The finite-state grammar of CMU Sphinx.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "export/automaton.hpp"
#include "export/writers.hpp"

namespace espalier::detail {
namespace {

/// An FSG has no wildcard, so any of the grammar's own words stands in for it.
void spell_out_wildcard(Grammar& grammar, std::size_t words) {
  const auto found =
      std::ranges::find(grammar.symbols, SymbolKind::any_word, &Grammar::Symbol::kind);
  if (found == grammar.symbols.end()) return;
  found->kind = SymbolKind::group;
  const auto wildcard = static_cast<SymbolId>(found - grammar.symbols.begin());
  if (words == 0) grammar.rules.push_back({wildcard, {}});
  for (const SymbolId id : grammar.symbols.ids()) {
    if (grammar.symbols[id].kind != SymbolKind::word) continue;
    grammar.rules.push_back({wildcard, {id}, -std::log(static_cast<double>(words))});
  }
}

std::vector<std::string> notes_on(const WordAutomaton& automaton, const Grammar& grammar,
                                  std::size_t max_transitions) {
  std::vector<std::string> notes;
  std::set<std::string> names;
  for (const SymbolId id : automaton.self_embedding) {
    const std::string& name = grammar.symbols[id].name;
    if (grammar.symbols[id].kind == SymbolKind::rule) names.insert(name);
  }
  if (!automaton.self_embedding.empty()) {
    notes.push_back(
        fmt::format("the FSG only approximates the grammar, and accepts more: no finite "
                    "automaton follows the self-embedding of {}",
                    some_names({names.begin(), names.end()})));
  }
  if (automaton.shared_rules > 0) {
    notes.push_back(
        fmt::format("the FSG only approximates the grammar, and accepts more: to keep "
                    "within {} transitions, the uses of {} large rules share states",
                    max_transitions, automaton.shared_rules));
  }
  return notes;
}

}  // namespace

ExportedGrammar write_fsg(const SpokenGrammar& spoken, std::size_t max_transitions) {
  Grammar grammar = spoken.grammar;
  spell_out_wildcard(grammar, spoken.words().size());
  const std::optional<WordAutomaton> automaton = automaton_of(grammar, max_transitions);
  if (!automaton) {
    throw Error(Error::Kind::too_large, {},
                fmt::format("even an approximate FSG needs more than {} transitions; export fewer "
                            "rules, or raise the limit",
                            max_transitions),
                {"max-transitions"});
  }
  ExportedGrammar result{.notes = notes_on(*automaton, grammar, max_transitions)};
  if (spoken.has_wildcard()) {
    result.notes.emplace_back(
        "the FSG only approximates the wildcard, which matches just the grammar's own words");
  }
  result.is_exact = result.notes.empty();

  const auto out = std::back_inserter(result.text);
  fmt::format_to(out, "FSG_BEGIN grammar\nNUM_STATES {}\nSTART_STATE {}\nFINAL_STATE {}\n",
                 automaton->node_count, raw(WordAutomaton::kStart), raw(WordAutomaton::kFinal));
  constexpr double kLeastProbability = 1e-30;  // PocketSphinx reads a float, and refuses 0.
  for (const WordAutomaton::Arc& arc : automaton->arcs) {
    fmt::format_to(out, "TRANSITION {} {} {:.6g}", raw(arc.from), raw(arc.to),
                   std::max(std::exp(arc.weight), kLeastProbability));
    if (arc.word != kNo<SymbolId>) (result.text += ' ') += grammar.symbols[arc.word].name;
    result.text += '\n';
  }
  result.text += "FSG_END\n";
  return result;
}

}  // namespace espalier::detail
