// Forward-backward in the log semiring: the probability of a lattice's paths and arcs, with the
// model applied and no grammar.
//
// Note: how the pruned posterior is bounded. The sum Z runs over (node, model state), and a large
// lattice has too many of those. `SumBounds` gives U(arc) >= the sum of all paths that begin with
// the arc, in any history. The forward pass drops an arc from a cell of forward sum a if
// a * U(arc) < floor, and adds that product to D. Every path that is lost has a first dropped arc,
// so Z' <= Z <= Z' + D. If D > kTolerance * Z', the pass runs again with a lower floor.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "posteriors/log_sum.hpp"
#include "posteriors/sentence_matcher.hpp"
#include "posteriors/sum_bounds.hpp"
#include "support/id_index.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

class Posteriors {
 public:
  /// At most this share of the probability is left out.
  static constexpr double kTolerance = 0.01;

  struct ArcShare {
    ArcId arc;
    double share;
  };

  /// Whether a path may have said so many words at the node.
  using Band = std::function<bool(NodeId, std::size_t)>;

  /// A path's probability is in proportion to exp(scale * score). The lattice must have a path.
  /// Refers to its arguments until the next call.
  void assign(const ScoredLattice& lattice, double scale, Meter& meter);

  /// The share of the paths through each arc that has a word. An arc may come several times, or not
  /// at all.
  std::span<const ArcShare> arcs() const { return arcs_; }
  /// The share of the paths that say these words, once each of theirs is replaced by its entry in
  /// `spellings`, with any hesitations between. A path counts only if it stays `in_band`.
  double share_of(std::span<const WordId> words, const IdVector<WordId, WordId>& spellings,
                  const Band& in_band);

 private:
  enum class CellId : std::uint32_t {};

  /// The paths to one node that agree in their model state, and in how much they have matched.
  struct CellKey {
    GraphNode node;
    ModelState state;
    SentenceMatcher::State matched;
    bool operator==(const CellKey&) const = default;
    std::uint64_t hash() const { return bucket_hash(raw(node), raw(state), raw(matched)); }
  };
  struct Cell {
    CellKey key;
    CellId next = kNo<CellId>;  // at the same node
    LogSum sum;
    double log = 0;    // of the sum, once it is complete
    double share = 0;  // of the whole paths through it
  };
  struct Crossing {
    CellId from;
    CellId to;
    ArcId arc;
    double log;  // of the paths that reach `to` this way
  };

  template <class Visit>
  double sweep(Visit visit);
  CellId add(const CellKey& key, double log);
  double sum_above(double floor);
  void share_out();
  std::size_t bytes() const {
    return bounds_.bytes() + cells_.bytes() + crossings_.size() * sizeof(Crossing);
  }

  const ScoredLattice* lattice_ = nullptr;
  Meter* meter_ = nullptr;
  PathWeights weights_;
  double total_ = 0;

  SumBounds bounds_;
  IdVector<GraphNode, CellId> first_cells_;
  KeyedVector<CellId, Cell> cells_;
  std::vector<Crossing> crossings_;
  std::vector<ArcShare> arcs_;
};

}  // namespace espalier::detail
