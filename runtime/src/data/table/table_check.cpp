// Checks every index of a table read from a file, so that the engine need check none. A table that
// passes may describe a senseless grammar, but it cannot make a parse crash or loop.
#include <cmath>

#include "table/table_file.hpp"

namespace espalier::detail {
namespace {

template <class Range>
bool all_below(const Range& values, std::size_t limit) {
  std::uint32_t highest = 0;
  for (const auto value : values) highest = std::max(highest, static_cast<std::uint32_t>(value));
  return values.empty() || highest < limit;
}

bool is_nonterminal(const TableData& table, SymbolId symbol) {
  return raw(symbol) < table.symbol_count() && !table.is_terminal(symbol);
}

void check_symbols(const TableData& table) {
  const std::size_t words = table.words.size();
  require(table.kinds.size() == words + table.other_names.size() && table.terminal_count > words &&
              table.terminal_count <= words + 2 && table.terminal_count < table.kinds.size(),
          "its symbol counts disagree");
  for (const SymbolId symbol : table.kinds.ids()) {
    const SymbolKind kind = table.kinds[symbol];
    require(raw(symbol) < words          ? kind == SymbolKind::word
            : symbol == table.end()      ? kind == SymbolKind::end
            : symbol == table.any_word() ? kind == SymbolKind::any_word
                                         : !is_terminal(kind) && kind <= SymbolKind::accept,
            "a symbol is of the wrong kind");
  }
}

void check_rules(const TableData& table) {
  struct Origin {
    SymbolId head;
    std::uint32_t length;
  };
  IdVector<Label, Origin> origins;
  origins.reserve(table.symbol_count() + table.prefixes.size());
  for (const SymbolId symbol : table.kinds.ids()) origins.push_back({symbol, 0});
  for (const auto [shorter, last] : table.prefixes) {
    require(raw(shorter) < origins.size() && raw(last) < table.symbol_count() &&
                !table.is_terminal(origins[shorter].head),
            "a rule's prefix is out of range");
    origins.push_back({origins[shorter].head, origins[shorter].length + 1});
  }
  for (const TableData::Rule& rule : table.rules) {
    const bool empty = rule.last == kNo<SymbolId>;
    require(
        is_nonterminal(table, rule.head) && raw(rule.prefix) < origins.size() &&
            origins[rule.prefix].head == rule.head &&
            (empty ? rule.prefix == label_of(rule.head) : raw(rule.last) < table.symbol_count()) &&
            rule.length == origins[rule.prefix].length + (empty ? 0 : 1),
        "a rule is out of range");
    require(table.kinds[rule.head] != SymbolKind::accept ||
                (rule.length == 2 && rule.last == table.end()),
            "a rule of acceptance is not one symbol and the end");
    require(std::isfinite(rule.weight) && rule.weight <= 0,
            "a rule's weight is no log probability");
  }
}

void check_rule_list(const TableData& table, const std::vector<RuleId>& list, bool empty) {
  require(all_below(list, table.rules.size()), "a reduction is out of range");
  for (const RuleId rule : list) {
    require((table.rules[rule].length == 0) == empty, "a reduction is in the wrong list");
  }
}

void check_rows(const TableData& table) {
  require(!table.first_empty_rule.empty() && std::ranges::is_sorted(table.first_empty_rule) &&
              table.first_empty_rule.back() == table.empty_rules.size(),
          "a row's empty rules are out of range");
  check_rule_list(table, table.empty_rules, true);
  require(table.first_row_page.size() == table.row_count() &&
              table.row_pages.size() >= table.pages_per_row() &&
              all_below(table.first_row_page, table.row_pages.size() - table.pages_per_row() + 1) &&
              all_below(table.row_pages, table.pages.size()) &&
              all_below(table.page_targets, table.states.size() - 1),
          "a row is out of range");
  for (const auto [symbols, first] : table.pages) {
    require(first <= table.page_targets.size() &&
                first + std::popcount(symbols) <= table.page_targets.size(),
            "a page is out of range");
  }
  const std::size_t used = table.symbol_count() % 64;
  for (const RowId row : table.first_row_page.ids()) {
    const TableData::Page& last = table.page_of(row, SymbolId{table.symbol_count() - 1});
    require(used == 0 || last.symbols >> used == 0, "a row has a symbol that does not exist");
  }
}

void check_states(const TableData& table) {
  using State = TableData::State;
  require(std::ranges::is_sorted(table.states, {}, &State::first_transition) &&
              std::ranges::is_sorted(table.states, {}, &State::first_reduction) &&
              table.states.back().first_transition == table.transitions.size() &&
              table.states.back().first_reduction == table.reductions.size(),
          "a state's lists are out of range");
  for (const State& state : table.states) {
    require(raw(state.row) < table.row_count(), "a state's row is out of range");
  }
  for (const auto [symbol, target] : table.transitions) {
    require(raw(symbol) < table.symbol_count() && raw(target) < table.states.size() - 1,
            "a transition is out of range");
  }
  check_rule_list(table, table.reductions, false);
}

void check_entries(const TableData& table) {
  require(!table.entries.empty() && table.entries.size() <= table.rules.size() &&
              table.entries.size() < table.states.size(),
          "it has no start");
  for (const TableData::Entry& entry : table.entries) {
    require(is_nonterminal(table, entry.symbol) && is_nonterminal(table, entry.accept) &&
                raw(entry.start) < table.states.size() - 1,
            "a start is out of range");
  }
}

void check_lookaheads(const TableData& table) {
  const std::size_t classes = std::min(table.terminal_count, TableData::kPairClasses);
  require(table.lookahead_row.size() == table.terminal_count &&
              table.lookaheads.width == blocks_for(table.nonterminal_count()) &&
              all_below(table.lookahead_row, table.lookaheads.rows()) &&
              table.pairs.width == blocks_for(classes) && table.pairs.rows() == classes,
          "a lookahead set is out of range");
}

}  // namespace

void check_table(const TableData& table) {
  check_symbols(table);
  check_rules(table);
  check_entries(table);
  check_rows(table);
  check_states(table);
  check_lookaheads(table);
}

}  // namespace espalier::detail
