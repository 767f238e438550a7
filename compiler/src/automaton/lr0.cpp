#include "automaton/lr0.hpp"

#include <fmt/format.h>

#include <optional>

#include "automaton/sequence_pool.hpp"
#include "espalier/error.hpp"

namespace espalier::detail {
namespace {

using Edge = RuleTrie::Edge;
using Transition = TableData::Transition;
enum class SeedsId : std::uint32_t {};
enum class PageId : std::uint32_t {};

/// The budget for rows, as a multiple of that for states: few states can still have vast closures.
constexpr std::size_t kRowCellsPerState = 200;

/// A row gets no pages of its own if listing its transitions in each of its states saves this much.
constexpr std::size_t kBytesWorthSaving = 1024;

/// Calls `visit` with each run of edges that have the same symbol.
template <class Visit>
void for_each_symbol(std::span<const Edge> edges, Visit visit) {
  while (!edges.empty()) {
    std::size_t n = 1;
    while (n < edges.size() && edges[n].symbol == edges[0].symbol) ++n;
    visit(edges.first(n));
    edges = edges.subspan(n);
  }
}

std::span<const Edge> edges_on(std::span<const Edge> edges, SymbolId symbol) {
  return {std::ranges::lower_bound(edges, symbol, {}, &Edge::symbol),
          std::ranges::upper_bound(edges, symbol, {}, &Edge::symbol)};
}

class Lr0Builder {
 public:
  Lr0Builder(const RuleTrie& trie, std::size_t max_states, const std::string& file,
             TableData& table)
      : trie_(trie), max_states_(max_states), file_(file), table_(table) {}

  void build() {
    table_.first_empty_rule.push_back(0);
    for (TableData::Entry& entry : table_.entries) {
      const Dot dot = first_dot(entry.accept);
      entry.start = kernels_.add({&dot, 1}).id;
    }
    expand_new_states();
    // The states that stand for acceptance come last, so that the others keep a textbook's numbers.
    for (const auto& [transition, dot] : accepting_) {
      table_.transitions[transition].target = kernels_.add({&dot, 1}).id;
    }
    expand_new_states();
    begin_state(RowId{0});
    unshare_narrow_rows();
    store_rows();
  }

 private:
  struct Row {
    std::vector<Edge> edges;  // of the predicted rules, sorted
    // A transition is made only once some state that shares the row has none of its own for that
    // symbol; otherwise its target might be a state that the automaton does not have.
    std::vector<std::span<const Edge>> unmade;
    std::vector<Transition> made;
  };

  void expand_new_states() {
    while (table_.states.size() < kernels_.size()) expand(table_.states.next_id());
  }

  void begin_state(RowId row) {
    table_.states.push_back({static_cast<std::uint32_t>(table_.transitions.size()),
                             static_cast<std::uint32_t>(table_.reductions.size()), row});
  }

  void expand(StateId state) {
    own_.clear();
    for (const Dot dot : kernels_[state]) {
      own_.insert(own_.end(), trie_.edges(dot).begin(), trie_.edges(dot).end());
    }
    std::ranges::sort(own_);
    const RowId row_id = predict();
    begin_state(row_id);
    for (const Dot dot : kernels_[state]) {
      if (trie_.completed(dot) != kNo<RuleId>) table_.reductions.push_back(trie_.completed(dot));
    }

    Row& row = rows_[row_id];
    for_each_symbol(own_, [&](std::span<const Edge> edges) {
      const SymbolId symbol = edges[0].symbol;
      StateId target = kNo<StateId>;
      if (symbol == table_.end()) {
        accepting_.emplace_back(table_.transitions.size(), edges[0].target);
      } else {
        target = state_after(edges, edges_on(row.edges, symbol));
      }
      table_.transitions.push_back({symbol, target});
    });
    std::erase_if(row.unmade, [&](std::span<const Edge> edges) {
      if (!edges_on(own_, edges[0].symbol).empty()) return false;
      row.made.push_back({edges[0].symbol, state_after(edges, {})});
      return true;
    });
  }

  StateId state_after(std::span<const Edge> some, std::span<const Edge> more) {
    merged_.clear();
    std::ranges::merge(some, more, std::back_inserter(merged_));
    kernel_.clear();
    for (const Edge& edge : merged_) kernel_.push_back(edge.target);
    const StateId state = kernels_.add(kernel_).id;
    if (kernels_.size() > max_states_) refuse("more than");
    return state;
  }

  /// The row for the nonterminals that `own_` waits for.
  RowId predict() {
    predicted_.clear();
    for_each_symbol(own_, [&](std::span<const Edge> edges) {
      if (!table_.is_terminal(edges[0].symbol)) predicted_.push_back(edges[0].symbol);
    });
    const auto [seeds, are_new] = seeds_.add(predicted_);
    if (are_new) {
      close_predicted();
      const auto [row, is_new] = closures_.add(predicted_);
      if (is_new) add_row();
      row_of_seeds_.push_back(row);
    }
    return row_of_seeds_[seeds];
  }

  void close_predicted() {
    closure_.resize(table_.pages_per_row());
    for (const SymbolId symbol : predicted_) set_bit(closure_, raw(symbol));
    for (std::size_t i = 0; i < predicted_.size(); ++i) {
      for (const Edge& edge : trie_.edges(first_dot(predicted_[i]))) {
        if (table_.is_terminal(edge.symbol) || test_bit(closure_.data(), raw(edge.symbol)))
          continue;
        set_bit(closure_, raw(edge.symbol));
        predicted_.push_back(edge.symbol);
      }
    }
    for (const SymbolId symbol : predicted_) closure_[raw(symbol) / 64] = 0;
    std::ranges::sort(predicted_);
  }

  void add_row() {
    Row& row = rows_.emplace_back();
    for (const SymbolId head : predicted_) {
      const std::span<const Edge> edges = trie_.edges(first_dot(head));
      row.edges.insert(row.edges.end(), edges.begin(), edges.end());
      const RuleId empty_rule = trie_.completed(first_dot(head));
      if (empty_rule != kNo<RuleId>) table_.empty_rules.push_back(empty_rule);
    }
    table_.first_empty_rule.push_back(static_cast<std::uint32_t>(table_.empty_rules.size()));
    std::ranges::sort(row.edges);
    for_each_symbol(row.edges, [&](std::span<const Edge> edges) { row.unmade.push_back(edges); });
    charge(row.edges.size());
  }

  void charge(std::size_t cells) {
    row_cells_ += cells;
    if (row_cells_ / kRowCellsPerState > max_states_) refuse("more memory than is allowed for");
  }

  /// A row costs an index for every 64 symbols of the grammar, so a rule or a tag for each of many
  /// names would make the table quadratic. Such rows hand their transitions to their states.
  void unshare_narrow_rows() {
    IdVector<RowId, std::size_t> bytes(rows_.size(), kBytesWorthSaving);
    for (const TableData::State& state : table_.states) {
      bytes[state.row] += rows_[state.row].made.size() * sizeof(Transition);
    }
    const auto is_narrow = [&](RowId row) {
      return bytes[row] < table_.pages_per_row() * sizeof(std::uint32_t);
    };
    for (Row& row : rows_) std::ranges::sort(row.made, {}, &Transition::symbol);

    std::vector<Transition> all;
    for (const StateId id : IdRange<StateId>{0, raw(table_.states.next_id()) - 1}) {
      const std::span<const Transition> own = table_.own_transitions(id);
      TableData::State& state = table_.states[id];
      state.first_transition = static_cast<std::uint32_t>(all.size());
      // Where both have a symbol, the state's own transition is the one that is kept.
      std::span<const Transition> shared;
      if (is_narrow(state.row)) shared = rows_[state.row].made;
      std::ranges::set_union(own, shared, std::back_inserter(all), {}, &Transition::symbol,
                             &Transition::symbol);
    }
    table_.states.back().first_transition = static_cast<std::uint32_t>(all.size());
    table_.transitions = std::move(all);
    for (const RowId row : rows_.ids()) {
      if (is_narrow(row)) rows_[row].made.clear();
    }
  }

  void store_rows() {
    std::optional<std::uint32_t> blank;  // The run that all rows with no transitions share.
    for (const Row& row : rows_) {
      if (!row.made.empty()) {
        table_.first_row_page.push_back(store_run(row.made));
        continue;
      }
      if (!blank) blank = store_run({});
      table_.first_row_page.push_back(*blank);
    }
  }

  /// Returns where the run begins.
  std::uint32_t store_run(std::span<const Transition> transitions) {
    charge(table_.pages_per_row());
    const auto first = static_cast<std::uint32_t>(table_.row_pages.size());
    std::vector<std::uint64_t> page;  // its symbols, then its targets
    auto next = transitions.begin();
    for (std::uint32_t i = 0; i < table_.pages_per_row(); ++i) {
      page.assign(1, 0);
      for (; next != transitions.end() && raw(next->symbol) / 64 == i; ++next) {
        page[0] |= bit_of(raw(next->symbol));
        page.push_back(raw(next->target));
      }
      const auto [id, is_new] = pages_.add(page);
      table_.row_pages.push_back(raw(id));
      if (!is_new) continue;
      table_.pages.push_back({page[0], table_.page_targets.size()});
      for (const std::uint64_t target : std::span(page).subspan(1)) {
        table_.page_targets.push_back(static_cast<StateId>(target));
      }
    }
    return first;
  }

  [[noreturn]] void refuse(std::string_view need) const {
    throw Error(Error::Kind::too_large, {file_},
                fmt::format("the grammar's LR(0) automaton needs {} {} states; factor out what its "
                            "rules have in common, or raise the limit",
                            need, max_states_),
                {"max-states"});
  }

  const RuleTrie& trie_;
  std::size_t max_states_;
  const std::string& file_;
  TableData& table_;

  SequencePool<StateId, Dot> kernels_;
  SequencePool<SeedsId, SymbolId> seeds_;
  IdVector<SeedsId, RowId> row_of_seeds_;
  SequencePool<RowId, SymbolId> closures_;
  IdVector<RowId, Row> rows_;
  SequencePool<PageId, std::uint64_t> pages_;
  std::size_t row_cells_ = 0;
  std::vector<std::pair<std::size_t, Dot>> accepting_;

  std::vector<Edge> own_;
  std::vector<Edge> merged_;
  std::vector<Dot> kernel_;
  std::vector<SymbolId> predicted_;
  std::vector<std::uint64_t> closure_;
};

}  // namespace

void build_lr0(const RuleTrie& trie, std::size_t max_states, const std::string& file,
               TableData& table) {
  Lr0Builder(trie, max_states, file, table).build();
}

}  // namespace espalier::detail
