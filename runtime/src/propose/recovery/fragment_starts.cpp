#include "recovery/fragment_starts.hpp"

#include <algorithm>

namespace espalier::detail {

/// A greedy cover: the states with the widest rows go first, and one that adds nothing is left out.
FragmentStarts::FragmentStarts(const TableData& table, std::vector<StateId> start_states)
    : table_(table), start_states_(std::move(start_states)), predicted_(table.pages_per_row()) {
  IdVector<RowId, int> widths(table.row_count());
  for (const RowId row : widths.ids()) {
    for (std::size_t page = 0; page < predicted_.size(); ++page) {
      widths[row] += std::popcount(row_symbols(row, page));
    }
  }
  std::vector<StateId> states = reachable_states();
  std::ranges::stable_sort(states, std::greater{},
                           [&](StateId state) { return widths[table.states[state].row]; });

  IdVector<RowId, bool> is_row_taken(table.row_count());
  for (const StateId state : states) {
    bool adds = false;
    for (const auto& own : table.own_transitions(state)) adds = predict(own.symbol) || adds;
    const RowId row = table.states[state].row;
    if (!is_row_taken[row]) {
      is_row_taken[row] = true;
      for (const auto& each : table.all_transitions(state)) adds = predict(each.symbol) || adds;
    }
    if (adds) states_.push_back(state);
  }
}

/// Returns whether that is news.
bool FragmentStarts::predict(SymbolId symbol) {
  if (table_.kinds[symbol] != SymbolKind::rule || is_fragment(symbol)) return false;
  set_bit(predicted_, raw(symbol));
  return true;
}

std::vector<StateId> FragmentStarts::reachable_states() const {
  std::vector<StateId> states;
  IdVector<StateId, bool> is_seen(table_.states.size());
  const auto see = [&](StateId state) {
    if (!is_seen[state]) states.push_back(state);
    is_seen[state] = true;
  };
  for (const StateId state : start_states_) see(state);
  // A state's own transitions may hide some of its row's, but then lead to states with more items.
  IdVector<RowId, bool> is_row_seen(table_.row_count());
  for (std::size_t next = 0; next < states.size(); ++next) {
    const StateId state = states[next];
    for (const auto& own : table_.own_transitions(state)) see(own.target);
    const RowId row = table_.states[state].row;
    if (is_row_seen[row]) continue;
    is_row_seen[row] = true;
    for (const auto& each : table_.all_transitions(state)) see(each.target);
  }
  return states;
}

bool FragmentStarts::is_sentence(SymbolId symbol) const {
  return std::ranges::any_of(table_.entries, [&](const TableData::Entry& entry) {
    return entry.symbol == symbol && std::ranges::count(start_states_, entry.start) > 0;
  });
}

std::span<const StateId> FragmentStarts::before(SymbolId symbol) {
  const auto [found, is_new] = before_.try_emplace(symbol);
  if (!is_new) return found->second;
  for (const StateId state : states_) {
    if (table_.go(state, symbol) != kNo<StateId> ||
        !table_.predicted_empty_rules(table_.states[state].row).empty()) {
      found->second.push_back(state);
    }
  }
  return found->second;
}

}  // namespace espalier::detail
