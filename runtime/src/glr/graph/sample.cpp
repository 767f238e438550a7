// A lattice's sample: the best path by the arcs' own scores. Of paths that tie, it is the one with
// the most words, and then the best acoustic score.
#include <algorithm>
#include <cmath>
#include <map>

#include "graph/scored_lattice.hpp"

namespace espalier::detail {
namespace {

struct PathSums {
  std::size_t words = 0;
  double acoustic = 0;
  auto operator<=>(const PathSums&) const = default;
};

PathSums with_arc(PathSums sums, const ScoredArc& arc, const Lattice& lattice) {
  if (arc.word != WordId::none) ++sums.words;
  if (arc.id != kNo<ArcId>) sums.acoustic += lattice.arcs()[raw(arc.id)].acoustic;
  return sums;
}

IdVector<GraphNode, double> best_scores_to_end(const ScoredLattice& lattice) {
  IdVector<GraphNode, double> scores(lattice.node_count());
  for (std::uint32_t n = raw(lattice.last()); n-- > 0;) {
    double best = kImpossible;
    for (const ScoredArc& arc : lattice.arcs(GraphNode{n}))
      best = std::max(arc.score + scores[arc.to], best);
    scores[GraphNode{n}] = best;
  }
  return scores;
}

/// Follows only the arcs that lie on some best path, which are few.
PathSums sums_of_best_path(const ScoredLattice& lattice) {
  const IdVector<GraphNode, double> to_end = best_scores_to_end(lattice);
  std::map<GraphNode, PathSums> ahead{{ScoredLattice::kFirst, {}}};
  for (; !ahead.empty(); ahead.erase(ahead.begin())) {
    const auto [node, sums] = *ahead.begin();
    if (node == lattice.last()) return sums;
    for (const ScoredArc& arc : lattice.arcs(node)) {
      if (arc.score + to_end[arc.to] < to_end[node]) continue;
      const PathSums longer = with_arc(sums, arc, lattice.lattice());
      PathSums& known = ahead.try_emplace(arc.to, longer).first->second;
      known = std::max(known, longer);
    }
  }
  return {};
}

}  // namespace

ScoredLattice::Sample ScoredLattice::take_sample() const {
  PathSums sums;
  if (has_one_path()) {
    for (const ScoredArc& arc : arcs_.view()) sums = with_arc(sums, arc, *lattice_);
  } else {
    sums = sums_of_best_path(*this);
  }
  return {sums.words, std::abs(weights_.acoustic * sums.acoustic) /
                          static_cast<double>(std::max<std::size_t>(sums.words, 1))};
}

}  // namespace espalier::detail
