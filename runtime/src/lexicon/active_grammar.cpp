#include "lexicon/active_grammar.hpp"

#include <fmt/format.h>

#include "lexicon/list_data.hpp"
#include "meaning/intent_sections.hpp"
#include "meaning/intent_tags.hpp"
#include "support/access.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// "a, b, c, ..." for an error message.
std::string some_of(const std::vector<std::string_view>& names) {
  constexpr std::size_t kShown = 10;
  const auto shown = std::span(names).first(std::min(kShown, names.size()));
  return fmt::format("{}{}", fmt::join(shown, ", "), names.size() > kShown ? ", ..." : "");
}

StateId start_of_rule(const TableData& table, const std::string& name) {
  std::vector<std::string_view> names;
  for (const TableData::Entry& entry : table.entries) {
    if (table.name(entry.symbol) == name) return entry.start;
    names.push_back(table.name(entry.symbol));
  }
  refuse_usage(
      fmt::format("the grammar has no public rule \"{}\"; choose from {}", name, some_of(names)));
}

/// The entries that are in use when the application names none.
std::vector<StateId> starts_in(const TableData& table, const IntentContext& context) {
  std::vector<StateId> starts;
  Fields situations(context.empty() ? "" : section(table.sections, kSituationsSection));
  for (const TableData::Entry& entry : table.entries) {
    if (situations.at_end() ? entry.active != 0 : holds(situations.take(), context)) {
      starts.push_back(entry.start);
    }
  }
  return starts;
}

/// The next of the author's rules with this name, from `first` on; `kNo` if there is none.
SymbolId find_rule(const TableData& table, std::uint32_t first, std::string_view name) {
  const auto& kinds = table.kinds;
  for (auto at = kinds.begin() + first;
       (at = std::find(at, kinds.end(), SymbolKind::rule)) != kinds.end(); ++at) {
    const auto symbol = static_cast<SymbolId>(at - kinds.begin());
    if (table.name(symbol) == name) return symbol;
  }
  return kNo<SymbolId>;
}

[[noreturn]] void refuse_symbol(const TableData& table, const std::string& name) {
  IdVector<SymbolId, bool> defined(table.symbol_count());
  for (const TableData::Rule& rule : table.rules) defined[rule.head] = true;
  std::vector<std::string_view> open;
  for (const SymbolId symbol : table.kinds.ids()) {
    if (table.kinds[symbol] == SymbolKind::rule && !defined[symbol])
      open.push_back(table.name(symbol));
  }
  refuse_usage(
      fmt::format("the grammar has no symbol \"{}\" to fill with words; name a rule that it uses{}",
                  name, open.empty() ? "" : ", such as " + some_of(open)));
}

void fill_symbol(const TableData& table, const std::string& name, const WordList& words,
                 std::vector<WordClass>& classes) {
  const auto& list = Access::share(words);
  SymbolId symbol = find_rule(table, table.terminal_count, name);
  if (symbol == kNo<SymbolId>) refuse_symbol(table, name);
  for (; symbol != kNo<SymbolId>; symbol = find_rule(table, raw(symbol) + 1, name)) {
    classes.push_back({symbol, list->phrases(), list});
  }
}

[[noreturn]] void refuse_list(const TableData& table, const std::string& name) {
  std::vector<std::string_view> names;
  for (Fields lists(section(table.sections, kListsSection)); !lists.at_end();) {
    names.push_back(OpenList::take(lists).list);
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  refuse_usage(fmt::format("the templates use no list of values \"{}\"{}", name,
                           names.empty() ? "" : "; choose from " + some_of(names)));
}

/// In a grammar of intents a list has a symbol for each condition that blocks put on its entries.
void fill_list(const TableData& table, const std::string& name, const WordList& words,
               std::vector<WordClass>& classes) {
  const auto& list = Access::share(words);
  SymbolId symbol = kNo<SymbolId>;
  for (Fields lists(section(table.sections, kListsSection)); !lists.at_end();) {
    const OpenList open = OpenList::take(lists);
    if (open.list != name) continue;
    symbol = find_rule(table, symbol == kNo<SymbolId> ? table.terminal_count : raw(symbol) + 1,
                       open.symbol);
    if (symbol == kNo<SymbolId>) refuse_section();
    std::shared_ptr<const PhraseTrie> phrases = list->phrases_that_meet(open.condition);
    if (phrases->size() != 0) classes.push_back({symbol, std::move(phrases), list, open.copies});
  }
  // An application gives its whole home, whether or not the language's templates speak of floors.
  if (symbol == kNo<SymbolId> && !is_list_of_home(name)) refuse_list(table, name);
}

std::string with_single_spaces(std::string_view phrase) {
  std::string text;
  for (std::string_view word = take_word(phrase); !word.empty(); word = take_word(phrase))
    text.append(text.empty() ? "" : " ").append(word);
  return text;
}

std::shared_ptr<const PhraseTrie> trie_of(const Vocabulary& phrases) {
  if (phrases.size() == 0) return nullptr;
  PhraseTrie trie;
  for (std::uint32_t i = 0; i < phrases.size(); ++i) trie.add(phrases[i]);
  return std::make_shared<const PhraseTrie>(std::move(trie));
}

/// As `ActiveGrammar::without` has it.
std::string word_to_take_out(const TableData& table, const std::string& given) {
  const std::string word = with_single_spaces(composed(given));
  if (word.find(' ') != std::string::npos && table.terminal(word) == kNo<SymbolId>) {
    refuse_usage(fmt::format(
        "only single words can be taken out of the grammar; name one word of \"{}\"", word));
  }
  return fold_case(without_joiners(word));
}

}  // namespace

ActiveGrammar::ActiveGrammar(const TableData& grammar, const ParseOptions& options)
    : table(&grammar),
      hesitation_cost(checked(options.hesitation_cost, "hesitation cost", Sign::not_negative)) {
  for (const auto& [key, value] : options.context) context.emplace(composed(key), composed(value));
  for (const std::string& name : options.active_rules) {
    start_states.push_back(start_of_rule(grammar, name));
  }
  if (options.active_rules.empty()) start_states = starts_in(grammar, context);
  const auto fill = grammar.tag_format == kIntentTags ? fill_list : fill_symbol;
  for (const auto& [name, list] : options.words) {
    fill(grammar, name, list, classes);
    const ListData::Phrases& phrases = Access::data(list).phrases();
    if (std::ranges::count(lists, phrases) == 0) lists.push_back(phrases);
  }
  for (const std::string& word : options.without) without.insert(word_to_take_out(grammar, word));
  for (const std::string& given : options.hesitations) {
    const std::string phrase = with_single_spaces(composed(given));
    if (!phrase.empty()) hesitations.add(phrase);
  }
  hesitation_phrases = trie_of(hesitations);
}

}  // namespace espalier::detail
