// The SLR(1) table, in flat arrays that are also its file format.
//
// A cell (state, terminal) is a set of actions, and is stored in factors: the shift is
// `go(state, terminal)`, and the reductions are those of the state whose head the terminal may
// follow. A state's transitions are a short list of its own, for the symbols that its kernel
// advances over, in front of a row that it shares with every state that predicts the same rules.
// Among very many symbols, the few transitions of a narrow row are in its states' own lists too.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/bit_matrix.hpp"
#include "support/ids.hpp"
#include "table/sections.hpp"
#include "table/symbol.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

enum class RuleId : std::uint32_t {};
enum class StateId : std::uint32_t {};
enum class RowId : std::uint32_t {};

/// What a forest item derives: a symbol, or the rest of a rule after a prefix of its body. Rules
/// with one head share the labels of their common prefixes. The empty prefix is the head itself,
/// so labels are the symbols first and the non-empty prefixes after them.
enum class Label : std::uint32_t {};

constexpr Label label_of(SymbolId symbol) { return static_cast<Label>(symbol); }

struct TableData {
  struct Prefix {
    Label shorter;  ///< The same prefix less its last symbol; always a lower label.
    SymbolId last;
  };

  struct Rule {
    SymbolId head;
    Label prefix;   ///< The body less its last symbol.
    SymbolId last;  ///< `kNo` in an empty rule.
    std::uint32_t length;
    double weight;
  };

  struct Entry {
    SymbolId symbol;
    SymbolId accept;  ///< The head of `accept -> symbol end`.
    StateId start;
    std::uint32_t active;
  };

  struct Transition {
    SymbolId symbol;
    StateId target;
  };

  /// Its lists end where those of the next state begin.
  struct State {
    std::uint32_t first_transition;
    std::uint32_t first_reduction;
    RowId row;
  };

  /// A row's transitions on 64 neighbouring symbols. Equal pages are stored once.
  struct Page {
    std::uint64_t symbols;
    std::uint64_t first_target;
  };

  /// Pairs are recorded for terminals modulo this, which can only let more pairs through.
  static constexpr std::uint32_t kPairClasses = 4096;

  // Symbols are the words, then `end`, then `any_word` if there is one, then the nonterminals.
  Vocabulary words;
  std::vector<std::string> other_names;
  IdVector<SymbolId, SymbolKind> kinds;
  std::uint32_t terminal_count = 0;

  std::vector<Prefix> prefixes;
  IdVector<RuleId, Rule> rules;  ///< The grammar's, in its order, then one for each entry.
  std::vector<Entry> entries;

  /// The LR(0) states, then one for each entry that stands for acceptance, then an end marker.
  IdVector<StateId, State> states;
  std::vector<Transition> transitions;  ///< Sorted by symbol within a state.
  std::vector<RuleId> reductions;       ///< The completed rules that are not empty.

  IdVector<RowId, std::uint32_t> first_row_page;  ///< Where a row's run in `row_pages` begins.
  std::vector<std::uint32_t> row_pages;  ///< Runs of `pages_per_row()` indices into `pages`.
  std::vector<Page> pages;
  std::vector<StateId> page_targets;
  std::vector<std::uint32_t> first_empty_rule;  ///< For each row, and an end marker.
  std::vector<RuleId> empty_rules;

  /// FOLLOW, transposed: for a terminal, a row that holds the nonterminals it may follow.
  std::vector<std::uint32_t> lookahead_row;
  BitMatrix lookaheads;
  /// Which terminal may come right after which. As the first of a pair, `end` is the beginning.
  BitMatrix pairs;

  std::string tag_format;
  std::vector<std::string> header_tags;
  Sections sections;

  std::uint32_t symbol_count() const { return static_cast<std::uint32_t>(kinds.size()); }
  std::uint32_t nonterminal_count() const { return symbol_count() - terminal_count; }
  std::uint32_t nonterminal_index(SymbolId symbol) const { return raw(symbol) - terminal_count; }
  bool is_terminal(SymbolId symbol) const { return raw(symbol) < terminal_count; }
  SymbolId end() const { return static_cast<SymbolId>(words.size()); }
  SymbolId any_word() const {
    return terminal_count > words.size() + 1 ? SymbolId{terminal_count - 1} : kNo<SymbolId>;
  }
  std::string_view name(SymbolId symbol) const {
    return raw(symbol) < words.size() ? words[raw(symbol)]
                                      : other_names[raw(symbol) - words.size()];
  }
  /// The terminal for a lattice's word, or `kNo`.
  SymbolId terminal(std::string_view word) const {
    return static_cast<SymbolId>(words.find(word).value_or(raw(kNo<SymbolId>)));
  }

  bool is_symbol(Label label) const { return raw(label) < symbol_count(); }
  const Prefix& prefix(Label label) const { return prefixes[raw(label) - symbol_count()]; }
  /// The head and then the symbols of the prefix.
  std::vector<SymbolId> spell(Label label) const;
  std::vector<SymbolId> body(RuleId rule) const;
  /// The next of the author's rules that has this name; `kNo` if there is none.
  SymbolId find_rule(std::string_view rule, SymbolId after = kNo<SymbolId>) const;
  /// The group that matches a skip word, or `kNo`. This looks through every symbol.
  SymbolId find_skip_group() const;

  /// The rules and states as a textbook counts them: acceptance is an action, not a state.
  std::size_t grammar_rule_count() const { return rules.size() - entries.size(); }
  std::size_t lr_state_count() const { return states.size() - 1 - entries.size(); }
  std::size_t row_count() const { return first_empty_rule.size() - 1; }
  std::size_t pages_per_row() const { return blocks_for(symbol_count()); }

  std::span<const Transition> own_transitions(StateId state) const {
    const State* s = &states[state];
    return {transitions.data() + s[0].first_transition, transitions.data() + s[1].first_transition};
  }
  std::span<const RuleId> completed_rules(StateId state) const {
    const State* s = &states[state];
    return {reductions.data() + s[0].first_reduction, reductions.data() + s[1].first_reduction};
  }
  std::span<const RuleId> predicted_empty_rules(RowId row) const {
    const std::uint32_t* first = &first_empty_rule[raw(row)];
    return {empty_rules.data() + first[0], empty_rules.data() + first[1]};
  }

  /// A binary search with no branch on the comparisons.
  StateId go_by_kernel(StateId state, SymbolId symbol) const {
    const std::span<const Transition> own = own_transitions(state);
    if (own.empty()) return kNo<StateId>;
    const Transition* found = own.data();
    for (std::size_t size = own.size(); size > 1; size -= size / 2)
      found += found[size / 2].symbol <= symbol ? size / 2 : 0;
    return found->symbol == symbol ? found->target : kNo<StateId>;
  }
  const Page& page_of(RowId row, SymbolId symbol) const {
    return pages[row_pages[first_row_page[row] + raw(symbol) / 64]];
  }
  StateId go_by_row(RowId row, SymbolId symbol) const {
    const Page& page = page_of(row, symbol);
    const std::uint64_t bit = bit_of(raw(symbol));
    if ((page.symbols & bit) == 0) return kNo<StateId>;
    return page_targets[page.first_target + count_bits(page.symbols & (bit - 1))];
  }
  /// The shift or goto, or `kNo`.
  StateId go(StateId state, SymbolId symbol) const {
    const StateId own = go_by_kernel(state, symbol);
    return own != kNo<StateId> ? own : go_by_row(states[state].row, symbol);
  }
  bool has_transition(StateId state, SymbolId symbol) const {
    if ((page_of(states[state].row, symbol).symbols & bit_of(raw(symbol))) != 0) return true;
    // Words sort first, and most states have none of their own.
    const std::span<const Transition> own = own_transitions(state);
    return !own.empty() && own[0].symbol <= symbol && go_by_kernel(state, symbol) != kNo<StateId>;
  }
  /// Every transition of the state, sorted by symbol.
  std::vector<Transition> all_transitions(StateId state) const;

  /// Bit `nonterminal_index(A)` is set if the terminal is in FOLLOW(A). In a vast grammar, more
  /// may be set.
  ConstBits may_follow(SymbolId terminal) const { return lookaheads[lookahead_row[raw(terminal)]]; }
  bool may_be_adjacent(SymbolId first, SymbolId second) const {
    return pairs.test(raw(first) % kPairClasses, raw(second) % kPairClasses);
  }
};

/// For each symbol, whether it is one of `roots` or stands in some derivation from one.
IdVector<SymbolId, bool> reachable_from(const TableData& table, std::vector<SymbolId> roots);

}  // namespace espalier::detail
