#include "lexicon/active_grammar.hpp"

#include <fmt/format.h>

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

}  // namespace

ActiveGrammar::ActiveGrammar(const TableData& grammar, const ParseOptions& options)
    : table(&grammar),
      hesitation_cost(checked(options.hesitation_cost, "hesitation cost", Sign::not_negative)) {
  for (const std::string& name : options.active_rules) {
    start_states.push_back(start_of_rule(grammar, name));
  }
  for (const TableData::Entry& entry : grammar.entries) {
    if (options.active_rules.empty() && entry.active != 0) start_states.push_back(entry.start);
  }
  for (const auto& [name, list] : options.words) {
    const std::size_t before = classes.size();
    for (const SymbolId symbol :
         IdRange<SymbolId>{grammar.terminal_count, grammar.symbol_count()}) {
      if (grammar.kinds[symbol] == SymbolKind::rule && grammar.name(symbol) == name) {
        classes.push_back({symbol, Access::share(list)});
      }
    }
    if (classes.size() == before) refuse_symbol(grammar, name);
  }
  for (const std::string& word : options.hesitations) hesitations.add(composed(word));
}

}  // namespace espalier::detail
