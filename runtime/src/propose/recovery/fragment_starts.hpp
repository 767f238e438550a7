// Where fragments begin. An LR parser finds only the constituents that its states predict, so a
// fragment of any kind can start at a position once the stack there has a few states that, between
// them, predict every rule that the active rules use.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "table/table_data.hpp"

namespace espalier::detail {

class FragmentStarts {
 public:
  FragmentStarts(const TableData& table, std::vector<StateId> start_states);

  const std::vector<StateId>& start_states() const { return start_states_; }
  /// Whether the symbol is one of the author's rules, and can occur in an active sentence.
  bool is_fragment(SymbolId symbol) const {
    return table_.kinds[symbol] == SymbolKind::rule && test_bit(predicted_.data(), raw(symbol));
  }
  /// Whether it is an active rule itself.
  bool is_sentence(SymbolId symbol) const;
  /// Those of the states that are of use before this word or run-time phrase.
  std::span<const StateId> before(SymbolId symbol);

 private:
  std::vector<StateId> reachable_states() const;
  std::uint64_t row_symbols(RowId row, std::size_t page) const {
    return table_.page_of(row, static_cast<SymbolId>(page * 64)).symbols;
  }
  bool predict(SymbolId symbol);

  const TableData& table_;
  std::vector<StateId> start_states_;
  std::vector<std::uint64_t> predicted_;  // a bit for each symbol
  std::vector<StateId> states_;
  std::unordered_map<SymbolId, std::vector<StateId>> before_;
};

}  // namespace espalier::detail
