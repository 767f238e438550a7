#include "reports/figures.hpp"

#include "support/access.hpp"

namespace espalier::detail {
namespace {

template <class... Arrays>
std::uint64_t bytes_in(const Arrays&... arrays) {
  return ((arrays.size() * sizeof(*arrays.data())) + ...);
}

}  // namespace

std::vector<Figure> figures_of(const Table& handle, const Census& census) {
  const TableData& table = Access::data(handle);
  // The end of input and the heads that stand for acceptance are not the grammar's.
  const std::uint64_t terminals = table.terminal_count - 1;
  const std::uint64_t nonterminals = table.nonterminal_count() - table.entries.size();
  return {
      {"rules", "rules", table.grammar_rule_count()},
      {"symbols", "symbols", terminals + nonterminals},
      {"terminals", "  terminals", terminals},
      {"nonterminals", "  nonterminals", nonterminals},
      {"states", "states", table.lr_state_count()},
      {"conflicted_states", "  with conflicts", census.conflicted_states},
      {"actions", "actions", census.shifts + census.reductions + census.accepts},
      {"shifts", "  shift", census.shifts},
      {"reductions", "  reduce", census.reductions},
      {"accepts", "  accept", census.accepts},
      {"gotos", "gotos", census.gotos},
      {"cells", "cells", table.lr_state_count() * std::uint64_t{table.terminal_count}},
      {"filled_cells", "  filled", census.filled_cells},
      {"conflicts", "conflicts", census.conflicts},
      {"shift_reduce", "  shift/reduce", census.shift_reduce},
      {"reduce_reduce", "  reduce/reduce", census.reduce_reduce},
      {"bytes", "bytes", handle.to_bytes().size()},
  };
}

std::vector<Figure> bytes_by_part(const Table& handle) {
  const TableData& table = Access::data(handle);
  std::uint64_t names = 0;
  for (const SymbolId id : table.kinds.ids())
    names += sizeof(std::uint32_t) + table.name(id).size();
  std::vector<Figure> parts = {
      {"symbols", "symbols", names + bytes_in(table.kinds)},
      {"rules", "rules", bytes_in(table.prefixes, table.rules, table.entries)},
      {"states", "states", bytes_in(table.states, table.transitions, table.reductions)},
      {"rows", "shared rows",
       bytes_in(table.first_row_page, table.row_pages, table.pages, table.page_targets,
                table.first_empty_rule, table.empty_rules)},
      {"lookaheads", "lookaheads", bytes_in(table.lookahead_row, table.lookaheads.blocks)},
      {"pairs", "word pairs", bytes_in(table.pairs.blocks)},
  };
  std::uint64_t rest = handle.to_bytes().size();
  for (const Figure& part : parts) rest -= part.value;
  parts.push_back({"header", "header", rest});
  return parts;
}

std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

}  // namespace espalier::detail
