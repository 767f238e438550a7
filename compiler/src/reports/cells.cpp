#include "reports/cells.hpp"

#include "automaton/sequence_pool.hpp"

namespace espalier::detail {
namespace {

std::uint64_t count_bits(ConstBits bits) {
  std::uint64_t count = 0;
  for (const std::uint64_t block : bits) count += block == 0 ? 0 : std::popcount(block);
  return count;
}

/// The table stores FOLLOW by terminal; this is by nonterminal. Equal sets are stored once.
class FollowSets {
 public:
  explicit FollowSets(const TableData& table) {
    BitMatrix columns(table.nonterminal_count(), table.lookaheads.rows());
    for (std::uint32_t row = 0; row < table.lookaheads.rows(); ++row) {
      for_each_bit(table.lookaheads[row], [&](std::uint32_t head) {
        if (head < table.nonterminal_count()) set_bit(columns[head], row);
      });
    }
    SequencePool<ColumnId, std::uint64_t> distinct;
    for (std::uint32_t head = 0; head < table.nonterminal_count(); ++head) {
      columns_.push_back(distinct.add(columns[head]).id);
    }
    sets_ = BitMatrix(distinct.size(), table.terminal_count);
    for (std::uint32_t set = 0; set < distinct.size(); ++set) {
      const std::uint64_t* const rows = distinct[ColumnId{set}].data();
      for (std::uint32_t terminal = 0; terminal < table.terminal_count; ++terminal) {
        if (test_bit(rows, table.lookahead_row[terminal])) set_bit(sets_[set], terminal);
      }
    }
  }

  ConstBits operator[](std::uint32_t head) const { return sets_[raw(columns_[head])]; }

 private:
  enum class ColumnId : std::uint32_t {};

  std::vector<ColumnId> columns_;
  BitMatrix sets_;
};

class Counter {
 public:
  Counter(const TableData& table, Census& census)
      : table_(table), census_(census), follow_(table), cell_sizes_(table.terminal_count) {}

  void count(StateId state) {
    count_transitions(state);
    std::vector<RuleId> rules = reductions_in(table_, state);
    reduced_.assign(shifted_.size(), 0);
    conflicted_.assign(shifted_.size(), 0);
    for (const RuleId rule : rules) {
      const ConstBits follow = follow_of(rule);
      census_.reductions += count_bits(follow);
      for (std::size_t i = 0; i < follow.size(); ++i) conflicted_[i] |= reduced_[i] & follow[i];
      unite(reduced_, follow);
    }
    census_.reduce_reduce += count_bits(conflicted_);
    census_.shift_reduce += count_bits(both(shifted_, reduced_));
    unite(conflicted_, both(shifted_, reduced_));
    unite(reduced_, shifted_);
    census_.filled_cells += count_bits(reduced_);

    const std::uint64_t conflicts = count_bits(conflicted_);
    if (conflicts == 0) return;
    census_.conflicts += conflicts;
    census_.conflicts_in_state[state] = conflicts;
    ++census_.conflicted_states;
    blame_rules(rules);
    blame_terminals(state);
  }

 private:
  ConstBits follow_of(RuleId rule) const {
    return follow_[table_.nonterminal_index(table_.rules[rule].head)];
  }

  ConstBits both(ConstBits a, ConstBits b) {
    both_.resize(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) both_[i] = a[i] & b[i];
    return both_;
  }

  /// Leaves the terminals that the state shifts in `shifted_`.
  void count_transitions(StateId state) {
    const std::size_t first_page = table_.first_row_page[table_.states[state].row];
    shifted_.resize(table_.pages_per_row());
    for (std::size_t i = 0; i < shifted_.size(); ++i) {
      shifted_[i] = table_.pages[table_.row_pages[first_page + i]].symbols;
    }
    for (const auto& own : table_.own_transitions(state)) set_bit(shifted_, raw(own.symbol));
    const std::uint64_t transitions = count_bits(shifted_);

    shifted_.resize(blocks_for(table_.terminal_count));
    if (table_.terminal_count % 64 != 0) shifted_.back() &= bit_of(table_.terminal_count) - 1;
    const std::uint64_t on_terminals = count_bits(shifted_);
    const std::uint64_t accepts = test_bit(shifted_.data(), raw(table_.end())) ? 1 : 0;
    census_.accepts += accepts;
    census_.shifts += on_terminals - accepts;
    census_.gotos += transitions - on_terminals;
  }

  void blame_rules(std::vector<RuleId>& rules) {
    const auto head_of = [&](RuleId rule) { return table_.rules[rule].head; };
    std::ranges::sort(rules, {}, head_of);
    SymbolId previous = kNo<SymbolId>;
    for (const RuleId rule : rules) {
      const ConstBits cells = both(follow_of(rule), conflicted_);
      const std::uint64_t count = count_bits(cells);
      for_each_bit(cells, [&](std::uint32_t terminal) { ++cell_sizes_[terminal]; });
      census_.conflicts_of_rule[rule] += count;
      if (head_of(rule) != previous) census_.conflicts_of_symbol[head_of(rule)] += count;
      previous = head_of(rule);
    }
  }

  void blame_terminals(StateId state) {
    for_each_bit(conflicted_, [&](std::uint32_t terminal) {
      const std::uint32_t shifts = test_bit(shifted_.data(), terminal) ? 1 : 0;
      ++census_.conflicts_of_size[std::exchange(cell_sizes_[terminal], 0) + shifts];
      ++census_.conflicts_of_symbol[SymbolId{terminal}];
      census_.first_conflict[state] = std::min(census_.first_conflict[state], SymbolId{terminal});
    });
  }

  const TableData& table_;
  Census& census_;
  FollowSets follow_;
  // Sets of terminals, for the state in hand.
  std::vector<std::uint64_t> shifted_;
  std::vector<std::uint64_t> reduced_;
  std::vector<std::uint64_t> conflicted_;
  std::vector<std::uint64_t> both_;
  std::vector<std::uint32_t> cell_sizes_;  // all zero between states
};

}  // namespace

std::vector<RuleId> reductions_in(const TableData& table, StateId state) {
  const std::span<const RuleId> completed = table.completed_rules(state);
  const std::span<const RuleId> empty = table.predicted_empty_rules(table.states[state].row);
  std::vector<RuleId> rules(completed.begin(), completed.end());
  rules.insert(rules.end(), empty.begin(), empty.end());
  std::ranges::sort(rules);
  return rules;
}

Cell cell_at(const TableData& table, StateId state, SymbolId terminal) {
  Cell cell{table.go(state, terminal), reductions_in(table, state)};
  std::erase_if(cell.reductions, [&](RuleId rule) {
    return !test_bit(table.may_follow(terminal).data(),
                     table.nonterminal_index(table.rules[rule].head));
  });
  return cell;
}

Census::Census(const TableData& table)
    : conflicts_in_state(table.lr_state_count()),
      first_conflict(table.lr_state_count(), kNo<SymbolId>),
      conflicts_of_rule(table.rules.size()),
      conflicts_of_symbol(table.symbol_count()) {
  Counter counter(table, *this);
  for (const StateId state : lr_states(table)) counter.count(state);
}

}  // namespace espalier::detail
