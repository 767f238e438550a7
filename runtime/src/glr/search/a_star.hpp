// A* with partial expansion (Yoshizumi, Miura and Ishida), over the arcs of a word source.
//
// Note: why A* is exact. Let B(p) be the bound of the move that first reached position p, and give
// an arc a from p the bound B(p) - reduced_cost(a). Moves are made in order of bound. Take any
// answer of score s, with arcs a1 ... an. The source's bounds are admissible, so s is at most
// B(origin) less the sum of the reduced costs. By induction, once every move of bound s or more is
// made, a1 ... ak have been fed, and their end was reached with B >= B(origin) less the first k
// reduced costs. So the answer is in the forest, and one that beats every bound left is the best.
// Ties are fed too, so the tie rule sees them all. Rule weights only lower s.
//
// Note: long recordings. What the grammar costs each sentence adds up, and the proof would feed all
// that costs less than that sum, back to the first word. So `Pruning` can drop the moves that lie
// too far behind the frontier, as a stack decoder does. The answer is then proven only if it beats
// them too.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "espalier/search_options.hpp"
#include "search/decoder.hpp"
#include "search/search_tuning.hpp"

namespace espalier::detail {

/// Effort is the size of the forest, and the number of arcs.
struct Pruning {
  /// How many words behind the frontier a move may be, and how many positions one rank may have.
  std::uint32_t window = SearchOptions::kUsualWindow;
  std::size_t window_from = SIZE_MAX;  ///< The effort from which that holds.
  std::size_t give_up_at = SIZE_MAX;
};

class AStar : public Order {
 public:
  explicit AStar(Decoder& decoder) : decoder_(decoder) {}

  /// Whether the last search proved its answer best, or that there is none.
  bool is_exact() const { return best_dropped_ == kImpossible || best_dropped_ < to_beat_; }
  std::size_t bytes() const {
    return arcs_.bytes() + heap_.size() * sizeof(Move) + reached_.bytes();
  }
  void clear();

 protected:
  enum class MoveId : std::uint32_t {};
  /// An arc of the source, and what the search is to do with it.
  struct Move {
    double bound;
    PositionId from;
    MoveId arc;  ///< `kNo` to expand the position further.
    std::uint32_t variant = 0;
    /// Of equal bounds, the arc that was made first is taken first.
    bool operator<(const Move& other) const {
      if (bound != other.bound) return bound < other.bound;
      return std::tie(arc, variant, from) > std::tie(other.arc, other.variant, other.from);
    }
  };

  /// Searches a decoder that has just been restarted, for answers that score `least` or more.
  void search(Pruning pruning, double least = kImpossible);
  void reach(PositionId position) override;
  /// The search can go on from this position, which has been reached. Moves the window.
  void add_to_frontier(PositionId position);
  void queue(const Move& move);
  const WordArc& arc(MoveId id) const { return arcs_[id]; }
  std::size_t arc_count() const { return arcs_.size(); }
  /// Of the move being made.
  double bound() const { return last_.bound; }
  double to_beat() const { return to_beat_; }

  /// Queues the moves for a new arc; none may have a higher bound than this one.
  virtual void offer(const Move& move) { queue(move); }
  virtual void make(const Move& move) = 0;
  virtual bool has_answer() const = 0;
  /// Below what score is the rest of no interest? All moves above `bound` have been made. It may
  /// cost in proportion to `effort`.
  virtual double score_to_beat(double bound) = 0;
  /// Called each time that the bound is about to fall. Returns the size of the forest.
  virtual std::size_t effort() { return decoder_.forest().packed_count(); }

  Decoder& decoder_;

 private:
  struct Reached {
    double bound = kImpossible;
    CostRange expanded;
    PositionId before = kNo<PositionId>;  // the start of the move that reached it
    bool is_reached = false;
    double held_back = 0;
  };

  bool advance() final;
  void take_stock(double bound);
  void expand(PositionId position, double least_limit);

  Pruning pruning_;
  IdVector<MoveId, WordArc> arcs_;
  IdVector<PositionId, Reached> reached_;
  std::vector<Move> heap_;
  std::unordered_map<std::uint32_t, std::uint32_t> crowds_;  // positions expanded, by rank
  Move last_{};
  double to_beat_ = kImpossible;
  double best_dropped_ = kImpossible;
  std::size_t effort_ = 0;
  std::size_t ask_again_at_ = 0;
  std::uint32_t furthest_ = 0;
  PositionId horizon_{};  // the window's width behind the furthest position
};

}  // namespace espalier::detail
