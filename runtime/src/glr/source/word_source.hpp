// An input, as the decoder sees it: a weighted acceptor of words, acyclic, and built only as far as
// the search asks. A lattice is one, and so are the sentences that a first pass has found.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "espalier/result.hpp"
#include "forest/sppf.hpp"
#include "support/score.hpp"

namespace espalier::detail {

struct SourceState {
  std::uint32_t rank;  ///< Rises along every arc, and is 0 at the start.
  // What else tells states apart; only the source knows what these mean.
  std::uint32_t first = 0;
  std::uint32_t second = 0;

  auto operator<=>(const SourceState&) const = default;
  std::uint64_t hash() const { return bucket_hash(rank, first, second); }
};

/// Some silence, and then a word, a phrase of a word class or the end of input.
struct WordArc {
  SourceState to;
  SymbolId symbol;  ///< `kNo` for a word as such, whether or not the grammar has it.
  TraceId trace;
  double score;  ///< On the grid.
  /// What the arc loses against the best way on: bound(from) - (score - penalty + bound(to)).
  double reduced_cost;
  double penalty = 0;  ///< What the bounds already charge the arc for leaving the grammar.
};

/// The reduced costs above `given`, up to and including `limit`.
struct CostRange {
  double given = kImpossible;
  double limit = -kImpossible;
};

class WordSource {
 public:
  virtual ~WordSource() = default;

  virtual SourceState start() const = 0;
  /// An admissible estimate of the best sentence's score; `kImpossible` proves that there is none.
  virtual double bound() = 0;
  /// Appends the arcs from the state that can reach the end and whose reduced cost is in the range.
  /// Returns a lower bound, above the range, on the costs of the rest; infinity if there are none.
  virtual double expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) = 0;

  /// Appends the words of an arc, as a result spells them.
  virtual void trace(TraceId trace, std::vector<std::string_view>& words) const = 0;
  /// The words, times and score of a whole path, with no tree and no rule weights.
  virtual Sentence sentence(std::span<const TraceId> path) const = 0;

  /// The place in the input that a rank stands for: in a lattice, its node.
  virtual std::uint32_t place_of(std::uint32_t rank) const { return rank; }
  /// For each rank, the rank that stands for it in a coarse pass; empty if there is no gain in one.
  virtual std::vector<std::uint32_t> coarse_ranks() const { return {}; }
  /// About how many arcs the input has: the measure of what effort is in proportion.
  virtual std::size_t size() const = 0;
};

}  // namespace espalier::detail
