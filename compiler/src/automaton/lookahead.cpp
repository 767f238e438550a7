#include "automaton/lookahead.hpp"

#include <unordered_map>

#include "automaton/terminal_sets.hpp"
#include "grammar/components.hpp"

namespace espalier::detail {
namespace {

using SetsBySymbol = IdVector<SymbolId, SetId>;

/// Past this, terminals share rows of the lookahead, which costs the parser some needless
/// reductions and no parse.
constexpr std::size_t kMostLookaheadBytes = std::size_t{8} << 20U;

/// A symbol's set is the union of its own parts and of the sets of the symbols that it includes.
struct Equations {
  explicit Equations(std::size_t symbols) : parts(symbols), includes(symbols) {}

  /// DeRemer and Pennello's way: the members of a strongly connected component share one set.
  SetsBySymbol solve(TerminalSets& sets) const {
    SetsBySymbol solution(parts.size(), TerminalSets::kEmpty);
    const Components components(includes);
    for (const std::vector<SymbolId>& members : components.members) {
      std::vector<SetId> all;
      for (const SymbolId member : members) {
        all.insert(all.end(), parts[member].begin(), parts[member].end());
        for (const SymbolId other : includes[member]) all.push_back(solution[other]);
      }
      const SetId set = sets.join(std::move(all));
      for (const SymbolId member : members) solution[member] = set;
    }
    return solution;
  }

  IdVector<SymbolId, std::vector<SetId>> parts;
  SymbolGraph includes;
};

class Lookaheads {
 public:
  Lookaheads(const std::vector<PlainRule>& rules, TableData& table)
      : rules_(rules),
        table_(table),
        nullable_(table.symbol_count()),
        sets_(table.terminal_count) {}

  void build() {
    find_nullable();
    find_first();
    find_follow();
    store_lookaheads();
    store_pairs();
  }

 private:
  void find_nullable() {
    IdVector<SymbolId, std::vector<std::uint32_t>> uses(table_.symbol_count());
    std::vector<std::size_t> missing;
    std::vector<SymbolId> found;
    for (std::uint32_t i = 0; i < rules_.size(); ++i) {
      missing.push_back(rules_[i].body.size());
      for (const SymbolId symbol : rules_[i].body) uses[symbol].push_back(i);
      if (rules_[i].body.empty()) found.push_back(rules_[i].head);
    }
    while (!found.empty()) {
      const SymbolId symbol = found.back();
      found.pop_back();
      if (nullable_[symbol]) continue;
      nullable_[symbol] = true;
      for (const std::uint32_t rule : uses[symbol]) {
        if (--missing[rule] == 0) found.push_back(rules_[rule].head);
      }
    }
  }

  void find_first() {
    Equations equations(table_.symbol_count());
    for (const SymbolId terminal : IdRange<SymbolId>{0, table_.terminal_count}) {
      equations.parts[terminal] = {sets_.single(terminal)};
    }
    for (const PlainRule& rule : rules_) {
      for (const SymbolId symbol : rule.body) {
        equations.includes[rule.head].push_back(symbol);
        if (!nullable_[symbol]) break;
      }
    }
    first_ = equations.solve(sets_);
  }

  /// Calls `visit(symbol, after, ends_rule)` for the body from right to left, where `after` is
  /// what can begin the rest of the body.
  template <class Visit>
  void walk_backwards(const PlainRule& rule, Visit visit) {
    SetId after = TerminalSets::kEmpty;
    bool ends_rule = true;
    for (std::size_t i = rule.body.size(); i-- > 0;) {
      const SymbolId symbol = rule.body[i];
      visit(symbol, after, ends_rule);
      ends_rule = ends_rule && nullable_[symbol];
      if (i > 0) after = nullable_[symbol] ? sets_.join({after, first_[symbol]}) : first_[symbol];
    }
  }

  void find_follow() {
    Equations equations(table_.symbol_count());
    for (const PlainRule& rule : rules_) {
      walk_backwards(rule, [&](SymbolId symbol, SetId after, bool ends_rule) {
        if (table_.is_terminal(symbol)) return;
        equations.parts[symbol].push_back(after);
        if (ends_rule) equations.includes[symbol].push_back(rule.head);
      });
    }
    follow_ = equations.solve(sets_);
  }

  /// Terminals that are in the same FOLLOW sets share a row. They are told by a sum of hashes: a
  /// collision would only join two rows. Returns the number of rows.
  std::size_t assign_rows(const IdVector<SetId, std::vector<std::uint32_t>>& heads) {
    IdVector<SymbolId, std::uint64_t> sums(table_.terminal_count);
    for (const SetId set : heads.ids()) {
      if (heads[set].empty()) continue;
      const std::uint64_t hash = hash_of(raw(set), 1);
      sets_.for_each_member(set, [&](SymbolId terminal) { sums[terminal] += hash ^ hash >> 29U; });
    }
    const std::size_t row_bytes = blocks_for(table_.nonterminal_count()) * sizeof(std::uint64_t);
    const std::size_t most_rows = std::max<std::size_t>(1, kMostLookaheadBytes / row_bytes);
    std::unordered_map<std::uint64_t, std::uint32_t> rows;
    for (const std::uint64_t sum : sums) {
      table_.lookahead_row.push_back(rows.try_emplace(sum, rows.size() % most_rows).first->second);
    }
    return std::min(rows.size(), most_rows);
  }

  void store_lookaheads() {
    IdVector<SetId, std::vector<std::uint32_t>> heads(sets_.size());
    for (const SymbolId head : IdRange<SymbolId>{table_.terminal_count, table_.symbol_count()}) {
      heads[follow_[head]].push_back(table_.nonterminal_index(head));
    }
    table_.lookaheads = BitMatrix(assign_rows(heads), table_.nonterminal_count());
    std::vector<SetId> latest(table_.lookaheads.rows(), kNo<SetId>);
    for (const SetId set : heads.ids()) {
      if (heads[set].empty()) continue;
      sets_.for_each_member(set, [&](SymbolId terminal) {
        const std::uint32_t row = table_.lookahead_row[raw(terminal)];
        if (std::exchange(latest[row], set) == set) return;
        for (const std::uint32_t head : heads[set]) set_bit(table_.lookaheads[row], head);
      });
    }
  }

  void add_pairs(SymbolId first, SetId seconds) {
    if (raw(seconds) >= folded_.size()) folded_.resize(sets_.size(), kNo<SetId>);
    SetId& folded = folded_[seconds];
    if (folded == kNo<SetId>) folded = sets_.folded(seconds, TableData::kPairClasses);
    const Bits row = table_.pairs[raw(first) % TableData::kPairClasses];
    sets_.for_each_block(folded, [&](std::uint32_t index, std::uint64_t bits) {
      row[index / 2] |= bits << (index % 2 * 32);
    });
  }

  void store_pairs() {
    const std::uint32_t classes = std::min(table_.terminal_count, TableData::kPairClasses);
    table_.pairs = BitMatrix(classes, classes);
    for (const PlainRule& rule : rules_) {
      walk_backwards(rule, [&](SymbolId symbol, SetId after, bool ends_rule) {
        if (!table_.is_terminal(symbol)) return;
        add_pairs(symbol, after);
        if (ends_rule) add_pairs(symbol, follow_[rule.head]);
      });
    }
    for (const TableData::Entry& entry : table_.entries) {
      add_pairs(table_.end(), first_[entry.accept]);
    }
  }

  const std::vector<PlainRule>& rules_;
  TableData& table_;
  IdVector<SymbolId, bool> nullable_;
  TerminalSets sets_;
  SetsBySymbol first_;
  SetsBySymbol follow_;
  IdVector<SetId, SetId> folded_;
};

}  // namespace

void build_lookaheads(const std::vector<PlainRule>& rules, TableData& table) {
  Lookaheads(rules, table).build();
}

}  // namespace espalier::detail
