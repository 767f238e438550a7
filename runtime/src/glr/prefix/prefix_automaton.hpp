// The grammar's viable prefixes as a deterministic automaton over words, built on demand.
//
// A state is a position of the engine, reached by one sequence of words and opened, so that its
// vertices tell what is expected next. A transition feeds the engine one word. Positions whose
// graph-structured stacks are equal expect the same future and become one state, which is found by
// hash-consing: a vertex's hash is that of its LR state and of the set of its predecessors' hashes.
// So a grammar with no recursion, or only left recursion, has finitely many states, and what one
// utterance has worked out serves the next. Rule weights play no part.
#pragma once

#include <cstdint>
#include <vector>

#include "active/active_grammar.hpp"
#include "engine/engine.hpp"
#include "support/digest.hpp"

namespace espalier::detail {

enum class PrefixId : std::uint32_t {};

class PrefixAutomaton {
 public:
  static constexpr PrefixId kStart{0};

  explicit PrefixAutomaton(const TableData& table) : table_(table), engine_(table) {}

  /// Between utterances: forgets its states if they are many, or if the budget is so tight that
  /// whether it runs out would depend on what is remembered. Returns whether it did.
  bool trim(const Budget& budget);
  /// Forgets its states unless they are this grammar's.
  void use(const ActiveGrammar& grammar);
  /// Changes whenever states are forgotten.
  std::uint64_t generation() const { return generation_; }

  /// A bit for each symbol that can be shifted; that of `end` if the prefix is a sentence.
  ConstBits expected(PrefixId prefix, Meter& meter) {
    if (states_.size() == 0) make_start(meter);
    return {states_[prefix].expected, table_.pages_per_row()};
  }
  /// The symbol must be expected: a terminal, or a word class.
  PrefixId next(PrefixId prefix, SymbolId symbol, Meter& meter);

  /// A mask for `expected`.
  ConstBits symbols_with_no_rules();

  const ActiveGrammar& grammar() const { return grammar_; }
  const Engine& engine() const { return engine_; }
  PositionId position(PrefixId prefix) const { return states_[prefix].position; }
  std::size_t bytes() const;

 private:
  struct State {
    Digest key;
    PositionId position{};
    const std::uint64_t* expected = nullptr;
  };
  enum class TransitionId : std::uint32_t {};
  struct Transition {
    IdPair<PrefixId, SymbolId> key;
    PrefixId to{};
  };
  /// A state that a goto set leads to, and the sum of the hashes of the vertices that lead there.
  struct Inflow {
    StateId target;
    std::uint64_t sum;
  };

  void forget();
  void make_start(Meter& meter);
  PrefixId settle(PositionId position, Meter& meter);
  std::uint64_t hash_vertices(PositionId position);
  void follow_empty_links(PositionId position, std::uint64_t whole);
  std::span<const Inflow> inflows(const Link& link);
  const std::uint64_t* shiftable(PositionId position);

  const TableData& table_;
  ActiveGrammar grammar_;
  Engine engine_;
  std::uint64_t generation_ = 0;
  bool is_half_made_ = false;  // a budget ran out within a transition

  KeyedVector<PrefixId, State> states_;
  KeyedVector<TransitionId, Transition> transitions_;
  IdVector<PositionId, const std::uint64_t*>
      vertex_hashes_;  // in the order of the stack's vertices
  IdVector<GotoSetId, List<Inflow>> inflows_;
  ListArena arena_;

  std::vector<std::uint64_t> with_no_rules_;  // made on first use

  IdVector<StateId, std::uint64_t> sums_;  // zero between uses
  std::vector<std::uint64_t> hashes_;
  std::vector<SymbolId> empty_links_;
};

}  // namespace espalier::detail
