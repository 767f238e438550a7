#include "lists/activation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "active/list_data.hpp"
#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"
#include "support/access.hpp"
#include "support/usage.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

void choose_entries(ActiveGrammar& grammar, const IntentContext& context) {
  Fields situations(section(grammar.table->sections, kSituationsSection));
  grammar.start_states.clear();
  for (const TableData::Entry& entry : grammar.table->entries) {
    if (situations.at_end() ? entry.active != 0 : holds(situations.take(), context))
      grammar.start_states.push_back(entry.start);
  }
}

[[noreturn]] void refuse_list(const TableData& table, const std::string& name) {
  std::vector<std::string_view> names;
  for (Fields lists(section(table.sections, kListsSection)); !lists.at_end();)
    names.push_back(OpenList::take(lists).list);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  refuse_usage(fmt::format("the templates use no list of values \"{}\"{}", name,
                           names.empty() ? "" : "; choose from " + some_of(names)));
}

void fill_list(ActiveGrammar& grammar, const std::string& name, const WordList& words,
               Situation& situation) {
  const TableData& table = *grammar.table;
  const auto& list = Access::share(words);
  SymbolId symbol = kNo<SymbolId>;
  for (Fields lists(section(table.sections, kListsSection)); !lists.at_end();) {
    const OpenList open = OpenList::take(lists);
    if (open.list != name) continue;
    symbol = table.find_rule(open.symbol, symbol);
    if (symbol == kNo<SymbolId>) refuse_section();
    const auto fits = [&](const auto& entry) { return holds(open.condition, entry.context); };
    ListData::Phrases phrases =
        open.condition.empty() ? list->phrases() : list->phrases_that_pass(open.condition, fits);
    if (phrases->size() == 0) continue;
    grammar.classes.push_back({symbol, std::move(phrases), list});
    situation.copies.push_back(open.copies);
  }
  // An application gives its whole home, whether or not the language's templates speak of floors.
  if (symbol == kNo<SymbolId> && !is_list_of_home(name)) refuse_list(table, name);
  grammar.add_words_of(words);
}

}  // namespace

Situation activate(ActiveGrammar& grammar, const ParseOptions& options) {
  Situation situation;
  for (const auto& [key, value] : options.context)
    situation.context.emplace(composed(key), composed(value));
  if (options.active_rules.empty() && !options.context.empty())
    choose_entries(grammar, situation.context);
  for (const auto& [name, words] : options.words)
    has_intents(*grammar.table) ? fill_list(grammar, name, words, situation)
                                : grammar.fill(name, words);
  for (const std::string& word : options.without) grammar.take_out(word);
  return situation;
}

}  // namespace espalier::detail
