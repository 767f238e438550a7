// The search graph under CTC's topology, built as it is walked.
//
// Each arc of the search graph is a state that emits its token for one frame or more, and each node
// has a state that emits blanks. A token that is said twice running needs a blank in between,
// across words too. A root also has a state for word boundaries, and one for a wildcard's word.
#pragma once

#include <cstdint>
#include <span>

#include "ctc/alphabet.hpp"
#include "spelling/search_graph.hpp"
#include "support/plain_vector.hpp"

namespace espalier::detail {

enum class CtcStateId : std::uint32_t {};

class CtcGraph {
 public:
  struct Transition {
    CtcStateId to;
    Sound column;
  };
  struct State {
    /// The first `between_words` of them begin no word.
    const Transition* transitions = nullptr;
    std::uint32_t transition_count = 0;
    std::uint16_t between_words = 0;
    bool is_expanded = false;
    bool is_at_root = false;
    std::uint32_t blanks_end = 0;  ///< No transition from this one on emits a blank.
    Sound column;                  ///< Of its self-loop.
    WordEndId word;                ///< The word that ends on leaving it, or `kNo`.
    SearchNode node;         ///< Where it stands; for a word's end, `kNo` until it is expanded.
    std::uint32_t slot = 0;  ///< For the search's own use.
  };

  /// Refers to its arguments.
  CtcGraph(SearchGraph& graph, const Alphabet& alphabet) : graph_(graph), alphabet_(alphabet) {}

  /// Two columns past the matrix's own, which the search fills from each frame's likeliest token.
  Sound wildcard_begins() const { return static_cast<Sound>(alphabet_.columns()); }
  Sound wildcard_goes_on() const { return static_cast<Sound>(alphabet_.columns() + 1); }
  static constexpr std::size_t kExtraColumns = 2;

  CtcStateId start(Meter& meter) { return exits(SearchGraph::kStart, meter)[0].to; }
  State& operator[](CtcStateId state) { return states_[state]; }
  /// Works out its transitions if need be. That may move the states.
  const State& expand(CtcStateId state, Meter& meter) {
    if (!states_[state].is_expanded) find_transitions(state, meter);
    return states_[state];
  }

  SearchGraph& words() const { return graph_; }
  const Alphabet& alphabet() const { return alphabet_; }
  std::size_t bytes() const { return states_.bytes() + exits_.bytes() + arena_.bytes(); }

 private:
  void find_transitions(CtcStateId state, Meter& meter);
  std::span<const Transition> exits(SearchNode node, Meter& meter);

  SearchGraph& graph_;
  const Alphabet& alphabet_;
  PlainVector<CtcStateId, State> states_;
  IdVector<SearchNode, List<Transition>> exits_;  // its blank first, then any boundary
  ListArena arena_;
};

}  // namespace espalier::detail
