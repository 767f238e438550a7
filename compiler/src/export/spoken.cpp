#include "export/spoken.hpp"

#include <algorithm>

#include "active/active_grammar.hpp"
#include "export/affixes.hpp"
#include "export/simplify.hpp"
#include "grammar/derivation.hpp"
#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"
#include "lists/activation.hpp"
#include "reports/rule_book.hpp"
#include "text/affix.hpp"

namespace espalier::detail {
namespace {

Grammar active_rules(const TableData& table, const ActiveGrammar& active) {
  Grammar grammar;
  for (const SymbolId id : table.kinds.ids()) {
    grammar.symbols.push_back({std::string(table.name(id)), table.kinds[id]});
  }
  const IdVector<RuleId, double> weights = likely_weights(table);
  for (const RuleId id :
       IdRange<RuleId>{0, static_cast<std::uint32_t>(table.grammar_rule_count())}) {
    grammar.rules.push_back({table.rules[id].head, table.body(id), weights[id]});
  }
  for (Grammar::Symbol& symbol : grammar.symbols) {  // So that no one lowers those weights again.
    if (symbol.kind == SymbolKind::group && symbol.name == kSkipSymbol) symbol.name = "skip";
  }
  const SymbolId start = grammar.symbols.add({"root", SymbolKind::group});
  grammar.entries = {{start}};
  for (const TableData::Entry& entry : table.entries) {
    if (std::ranges::count(active.start_states, entry.start) > 0) {
      grammar.rules.push_back({start, {entry.symbol}});
    }
  }
  return grammar;
}

/// Calls `visit` with the words of each phrase.
template <class Visit>
void for_each_phrase(const PhraseTrie& phrases, Visit visit) {
  struct Step {
    PhraseTrie::Node node;
    std::string_view word;
    std::size_t depth;
  };
  std::vector<Step> pending;
  std::vector<std::string_view> words;
  const auto go_on = [&](PhraseTrie::Node node) {
    phrases.for_each_child(node, [&](PhraseTrie::Word word, PhraseTrie::Node child) {
      pending.push_back({child, phrases.spelling(word), words.size()});
    });
  };
  for (go_on(PhraseTrie::kRoot); !pending.empty();) {
    const Step step = pending.back();
    pending.pop_back();
    words.resize(step.depth);
    words.push_back(step.word);
    if (phrases.ends_phrase(step.node)) visit(words);
    go_on(step.node);
  }
}

std::vector<std::string> unfilled_rules(const Grammar& grammar, bool has_intents) {
  SymbolFlags open = reachable(grammar);
  for (const Grammar::Rule& rule : grammar.rules) open[rule.head] = false;
  std::set<std::string> names;
  for (const SymbolId id : grammar.symbols.ids()) {
    const Grammar::Symbol& symbol = grammar.symbols[id];
    if (!open[id] || symbol.kind != SymbolKind::rule) continue;
    const ListSymbol filled =
        has_intents ? ListSymbol::named(symbol.name) : ListSymbol{symbol.name, true};
    if (filled.is_empty) names.emplace(filled.list);
  }
  return {names.begin(), names.end()};
}

}  // namespace

Grammar filled_grammar(const TableData& table, const ParseOptions& options) {
  ActiveGrammar active(table, options.active_rules);
  activate(active, options);
  Grammar grammar = active_rules(table, active);
  for (const WordClass& list : active.classes) {
    for_each_phrase(*list.phrases, [&](const std::vector<std::string_view>& words) {
      Grammar::Rule& rule = grammar.rules.emplace_back(Grammar::Rule{list.symbol});
      for (const std::string_view word : words) {
        rule.body.push_back(grammar.symbols.add({std::string(word), SymbolKind::word}));
      }
    });
  }
  merge_equal_words(grammar);
  return grammar;
}

SpokenGrammar::SpokenGrammar(const TableData& table, const ParseOptions& options)
    : grammar(filled_grammar(table, options)) {
  for (const Grammar::Symbol& symbol : std::span(grammar.symbols).subspan(table.symbol_count())) {
    if (symbol.kind == SymbolKind::word) listed_words.insert(symbol.name);
  }
  unfilled = unfilled_rules(grammar, has_intents(table));
  std::erase_if(unfilled, [&](const std::string& name) { return options.words.contains(name); });
  if (!simplify(grammar)) {
    throw Error(Error::Kind::usage, {},
                unfilled.empty() ? "the grammar has no sentence; compiling it warns of the "
                                   "rules at fault"
                                 : "the grammar has no sentence until a word list fills '" +
                                       unfilled.front() + "'");
  }
  has_loose_affixes = !join_affixes(grammar);
  for (Grammar::Symbol& symbol : grammar.symbols) {
    if (symbol.kind == SymbolKind::word) symbol.name = std::string(without_joiners(symbol.name));
  }
  simplify(grammar);
}

bool SpokenGrammar::has_wildcard() const {
  return std::ranges::count(grammar.symbols, SymbolKind::any_word, &Grammar::Symbol::kind) > 0;
}

std::vector<std::string_view> SpokenGrammar::words() const {
  std::vector<std::string_view> all;
  for (const Grammar::Symbol& symbol : grammar.symbols) {
    if (symbol.kind == SymbolKind::word) all.emplace_back(symbol.name);
  }
  std::ranges::sort(all);
  return all;
}

}  // namespace espalier::detail
