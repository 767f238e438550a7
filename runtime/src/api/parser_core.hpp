// What the searches of one parser share: the table, the budget, the GLR decoder and the prefix
// automaton. Each search restarts the decoder for itself, and none reads what another left in it.
#pragma once

#include <algorithm>
#include <optional>

#include "espalier/table.hpp"
#include "judge/meanings.hpp"
#include "prefix/prefix_automaton.hpp"
#include "search/best_parse.hpp"
#include "support/access.hpp"
#include "written/spoken_language.hpp"

namespace espalier::detail {

class ParserCore {
 public:
  explicit ParserCore(Table given) : held(std::move(given)) {}
  ParserCore(const ParserCore&) = delete;  // the members refer to each other
  ParserCore& operator=(const ParserCore&) = delete;

  Meanings meanings(const ParseOptions& options) const { return {has_tags_, options}; }
  SpokenLanguage& language() { return language_ ? *language_ : language_.emplace(table); }
  std::size_t bytes() const { return decoder.bytes() + best_parse.bytes() + automaton.bytes(); }

  const Table held;
  const TableData& table = Access::data(held);
  const bool has_weights = std::ranges::any_of(
      table.rules, [](const TableData::Rule& rule) { return rule.weight != 0; });
  Meter meter;
  Decoder decoder{table, meter};
  BestParse best_parse{decoder};
  PrefixAutomaton automaton{table};

 private:
  bool has_tags_ = std::ranges::count(table.kinds, SymbolKind::tag) > 0;
  std::optional<SpokenLanguage> language_;  // made on first use
};

}  // namespace espalier::detail
