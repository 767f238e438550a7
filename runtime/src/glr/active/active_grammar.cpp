#include "active/active_grammar.hpp"

#include "active/list_data.hpp"
#include "options/option_table.hpp"
#include "support/access.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

StateId start_of_rule(const TableData& table, const std::string& name) {
  std::vector<std::string_view> names;
  for (const TableData::Entry& entry : table.entries) {
    if (table.name(entry.symbol) == name) return entry.start;
    names.push_back(table.name(entry.symbol));
  }
  refuse_usage("the grammar has no public rule \"" + name + "\"; choose from " + some_of(names));
}

[[noreturn]] void refuse_symbol(const TableData& table, const std::string& name) {
  IdVector<SymbolId, bool> defined(table.symbol_count());
  for (const TableData::Rule& rule : table.rules) defined[rule.head] = true;
  std::vector<std::string_view> open;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::rule && !defined[symbol])
      open.push_back(table.name(symbol));
  }
  refuse_usage("the grammar has no symbol \"" + name +
               "\" to fill with words; name a rule that it uses" +
               (open.empty() ? "" : ", such as " + some_of(open)));
}

std::string with_single_spaces(std::string_view phrase) {
  std::string text;
  for (std::string_view word = take_word(phrase); !word.empty(); word = take_word(phrase))
    text.append(text.empty() ? "" : " ").append(word);
  return text;
}

}  // namespace

ActiveGrammar::ActiveGrammar(const TableData& grammar, std::span<const std::string> rules)
    : table(&grammar) {
  for (const std::string& name : rules) start_states.push_back(start_of_rule(grammar, name));
  for (const TableData::Entry& entry : grammar.entries) {
    if (rules.empty() && entry.active != 0) start_states.push_back(entry.start);
  }
}

void ActiveGrammar::fill(const std::string& name, const WordList& words) {
  const auto& list = Access::share(words);
  SymbolId symbol = table->find_rule(name);
  if (symbol == kNo<SymbolId>) refuse_symbol(*table, name);
  for (; symbol != kNo<SymbolId>; symbol = table->find_rule(name, symbol))
    classes.push_back({symbol, list->phrases(), list});
  add_words_of(words);
}

void ActiveGrammar::add_words_of(const WordList& words) {
  const ListData::Phrases& whole = Access::data(words).phrases();
  if (std::ranges::count(lists, whole) == 0) lists.push_back(whole);
}

void ActiveGrammar::allow_hesitations(std::span<const std::string> phrases, double cost) {
  hesitation_cost = option::kHesitationCost(cost);
  for (const std::string& given : phrases) {
    const std::string phrase = with_single_spaces(composed(given));
    if (!phrase.empty()) hesitations.add(phrase);
  }
  if (hesitations.size() == 0) return;
  PhraseTrie trie;
  for (std::uint32_t i = 0; i < hesitations.size(); ++i) trie.add(hesitations[i]);
  hesitation_phrases = std::make_shared<const PhraseTrie>(std::move(trie));
}

void ActiveGrammar::take_out(const std::string& given) {
  const std::string word = with_single_spaces(composed(given));
  if (word.find(' ') != std::string::npos && table->terminal(word) == kNo<SymbolId>) {
    refuse_usage("only single words can be taken out of the grammar; name one word of \"" + word +
                 '"');
  }
  without.insert(fold_case(without_joiners(word)));
}

}  // namespace espalier::detail
