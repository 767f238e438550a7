// For each node, an upper bound on the sum of all paths from there to the end, in any history: the
// backward pass in the log semiring, with one entry a node.
//
// Where a node knows its last word, the model scores the next word after that one. Elsewhere, as
// after silence, it must assume the most favourable history, and a few nats too much at every pause
// would add up to a useless bound. So such a node also notes the few next words that hold most of
// its sum, and an arc into it scores those again with the history that it knows.
#pragma once

#include <array>
#include <vector>

#include "posteriors/path_weights.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

class SumBounds {
 public:
  /// Refers to the weights until the next call.
  void assign(PathWeights& weights, Meter& meter);

  /// The log of the bound.
  double operator[](GraphNode node) const { return nodes_[node].bound; }
  /// The log of what the node's `arc_bounds` are multiples of.
  double unit(GraphNode node) const { return nodes_[node].unit; }
  /// For each of the node's arcs, a bound on the paths that begin with it, for any history.
  const double* arc_bounds(GraphNode node) const { return &arcs_[nodes_[node].first_arc]; }
  /// The factor by which knowing the history lowers the node's bound.
  double discount(GraphNode node, ModelState state) const {
    const PartsId parts = nodes_[node].parts;
    return parts == kNo<PartsId> ? 1 : discount(parts_[parts], state);
  }

  std::size_t bytes() const {
    return nodes_.bytes() + parts_.bytes() + arcs_.size() * sizeof(double);
  }

 private:
  static constexpr std::size_t kNoted = 3;

  struct NextWord {
    WordId word = WordId::none;  // which is the end of the sentence
    double share = 0;
  };
  /// How a node's bound is made up.
  struct Parts {
    std::array<NextWord, kNoted> noted;  // the largest first
    double others = 1;
  };

  enum class PartsId : std::uint32_t {};
  struct Node {
    double bound;
    double unit;
    std::uint32_t first_arc;
    PartsId parts;  // `kNo` if the history is already taken into account
  };

  double discount(const Parts& parts, ModelState state) const;
  void work_out(GraphNode node);
  double sum_after(ModelState state, GraphNode node) const;
  double sum_by_next_word(GraphNode node);
  void credit(WordId word, double sum);

  PathWeights* weights_ = nullptr;
  IdVector<GraphNode, Node> nodes_;
  IdVector<PartsId, Parts> parts_;
  std::vector<double> arcs_;
  IdVector<WordId, double> sums_;  // zero but for the words in `credited_`
  std::vector<WordId> credited_;
};

}  // namespace espalier::detail
