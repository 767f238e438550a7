// The best score from any state to the end of the lattice: shortest distance in the Viterbi
// semiring. It is A*'s admissible and consistent heuristic, and with no grammar the exact answer.
//
// It depends on the history, and a large lattice has far too many (node, history) pairs to visit
// them all. So each node gets one upper bound, for the back-off context that covers every history
// there, and other histories are worked out on demand, skipping each arc whose bound cannot win.
//
// The grammar enters as its word-pair approximation: a path pays for each word that the grammar
// lacks and each pair that it never has side by side. That alone proves most cases of no parse.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/scored_lattice.hpp"
#include "support/id_index.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

/// What the rest of a path's score depends on, besides the node.
struct History {
  /// As `last`: the next word cannot be in one constituent with what came before.
  static constexpr SymbolId kBreak{UINT32_MAX - 1};

  ModelState model{};
  SymbolId last = kNo<SymbolId>;  ///< The last word, as in `Lexeme::neighbour`.
  bool operator==(const History&) const = default;
};

struct LatticeState {
  GraphNode node;
  History history;
  bool operator==(const LatticeState&) const = default;
  std::uint64_t hash() const {
    return bucket_hash(raw(node), raw(history.model), raw(history.last));
  }
};

/// The least that a word costs a path for leaving the word-pair grammar.
struct PairPenalties {
  double bad_pair = 0;
  double unknown_word = 0;  ///< At least `bad_pair`.

  static constexpr PairPenalties none() { return {}; }
  static constexpr PairPenalties sentences_only() { return {-kImpossible, -kImpossible}; }
  bool allows_any_path() const { return unknown_word != -kImpossible; }
};

class BackwardHeuristic {
 public:
  struct Move {
    double score;
    double penalty;  ///< Infinite if the arc is ruled out.
    LatticeState to;
    double net() const { return score - penalty; }
  };

  /// Refers to its arguments until the next call.
  void assign(const ScoredLattice& lattice, PairPenalties penalties, Meter& meter);
  void clear();

  LatticeState start() const;
  Move take(History history, const ScoredArc& arc) const;
  /// The score of ending the sentence here.
  double finish(LatticeState state) const;

  /// With the penalties taken off. `kImpossible` if no path is left.
  double operator()(LatticeState state) {
    const double* known = find(state);
    return known != nullptr ? *known : remember(state, work_out(state));
  }
  /// At least the heuristic in any history.
  double upper_bound(GraphNode node) const { return nodes_[node].bound; }
  /// The same for the paths that begin with the arc.
  double upper_bound(const ScoredArc& arc) const {
    return arc.score + word_bounds_[arc.word] + nodes_[arc.to].bound;
  }

  /// The best path to the end; the first such arc wins a tie. There must be one.
  LatticePath best_path(LatticeState from);

  std::size_t bytes() const { return nodes_.bytes() + memo_.bytes(); }

 private:
  enum class MemoId : std::uint32_t {};
  struct Memo {
    LatticeState key;
    double score = 0;
  };
  struct Node {
    History backoff_context;
    double bound;
  };
  struct Frame {
    LatticeState state;
    std::span<const ScoredArc> arcs;  // those not yet weighed
    double best;
  };

  SymbolId last_after(const Lexeme& word) const {
    return word.is_sayable ? word.neighbour : History::kBreak;
  }
  double penalty(SymbolId last, const Lexeme& word) const;
  History backoff_context_after(WordId word) const;
  const double* find(LatticeState state) const;
  Frame begin(LatticeState state) const;
  bool weigh(Frame& frame, LatticeState& needed) const;
  double work_out(LatticeState state);
  double remember(LatticeState state, double score) {
    return memo_[memo_.find_or_add(state).id].score = score;
  }

  const ScoredLattice* lattice_ = nullptr;
  Weights weights_;
  const TableData* pairs_ = nullptr;  // null if there are no penalties
  PairPenalties penalties_;
  Meter* meter_ = nullptr;
  bool remembers_every_word_ = false;

  IdVector<WordId, double> word_bounds_;
  IdVector<GraphNode, Node> nodes_;
  KeyedVector<MemoId, Memo> memo_;
  std::vector<Frame> frames_;
};

inline double BackwardHeuristic::penalty(SymbolId last, const Lexeme& word) const {
  if (!word.is_sayable) return penalties_.unknown_word;
  if (last == History::kBreak) return penalties_.bad_pair;
  if (last == kNo<SymbolId> || word.neighbour == kNo<SymbolId>) return 0;
  return pairs_->may_be_adjacent(last, word.neighbour) ? 0 : penalties_.bad_pair;
}

inline BackwardHeuristic::Move BackwardHeuristic::take(History history,
                                                       const ScoredArc& arc) const {
  if (arc.word == WordId::none) return {arc.score, 0, {arc.to, history}};
  const Lexeme& word = (*lattice_)[arc.word];
  Move move{arc.score, 0, {arc.to, {}}};
  if (pairs_ != nullptr) {
    move.penalty = penalty(history.last, word);
    if (move.penalty == -kImpossible) return move;
    // Remembering the word must not split a position that scoring has no need to split.
    if (remembers_every_word_ || lattice_->word_into(arc.to) == arc.word) {
      move.to.history.last = last_after(word);
    }
  }
  const Weights::ModelStep step = weights_.step(history.model, word.token);
  move.score += step.score;
  move.to.history.model = step.next;
  return move;
}

inline const double* BackwardHeuristic::find(LatticeState state) const {
  const Node& node = nodes_[state.node];
  if (state.history == node.backoff_context || node.bound == kImpossible) return &node.bound;
  const MemoId id = memo_.find(state);
  return id == kNo<MemoId> ? nullptr : &memo_[id].score;
}

/// For each node, the latest node of its class. Dead ends are left out of right languages.
/// Every word leads from a class to a later one.
IdVector<GraphNode, GraphNode> right_language_classes(const ScoredLattice& lattice,
                                                      const BackwardHeuristic& heuristic);

}  // namespace espalier::detail
