#include "pruning/best_ways.hpp"

#include <algorithm>
#include <functional>

#include "espalier/error.hpp"

namespace espalier::detail {

BestWays::BestWays(const ScoredLattice& lattice, BackwardHeuristic& heuristic, double beam)
    : best_(heuristic(heuristic.start())),
      beam_(beam),
      cells_at_(lattice.node_count()),
      crossings_(lattice.lattice().arcs().size()) {
  const CellId first = cells_.find_or_add(heuristic.start()).id;
  cells_[first].in.score = 0;
  cells_at_[ScoredLattice::kFirst].push_back(first);
  for (const GraphNode node : cells_at_.ids()) {
    for (const CellId from : cells_at_[node]) {
      for (const ScoredArc& arc : lattice.arcs(node)) cross(from, arc, heuristic);
    }
  }
  for (const ArcId arc : crossings_.ids()) {
    if (crossings_[arc].score != kImpossible) order_.push_back(raw(arc));
  }
  std::ranges::stable_sort(order_, std::greater{},
                           [&](std::uint32_t arc) { return crossings_[ArcId{arc}].score; });
}

bool BestWays::is_within_beam(double score) {
  // Beyond the grid's range, sums in another order may differ in their last bits.
  constexpr double kRounding = 0x1p-44;
  if (best_ - score <= beam_ + std::abs(best_) * kRounding) return true;
  next_beam_ = std::min(next_beam_, best_ - score);
  return false;
}

void BestWays::cross(CellId from, const ScoredArc& arc, BackwardHeuristic& heuristic) {
  constexpr std::size_t kMostCells = 30'000'000;
  const double before = cells_[from].in.score;
  if (!is_within_beam(before + heuristic.upper_bound(arc))) return;
  const BackwardHeuristic::Move move = heuristic.take(cells_[from].key.history, arc);
  if (!is_within_beam(before + move.score + heuristic.upper_bound(arc.to))) return;
  const double onward = move.score + heuristic(move.to);
  if (!is_within_beam(before + onward)) return;

  const auto [to, is_new] = cells_.find_or_add(move.to);
  if (is_new) cells_at_[arc.to].push_back(to);
  if (cells_.size() > kMostCells) {
    throw Error(Error::Kind::too_large, {},
                "the lattice has over 30 million pairs of a node and a model history; prune it "
                "first with a narrower beam or a model of lower order");
  }
  if (before + move.score > cells_[to].in.score)
    cells_[to].in = {before + move.score, arc.id, from};
  if (onward > cells_[from].out.score) cells_[from].out = {onward, arc.id, to};
  if (arc.id != kNo<ArcId> && before + onward > crossings_[arc.id].score) {
    crossings_[arc.id] = {before + onward, from, to};
  }
}

void BestWays::claim(ArcId arc) {
  if (!std::exchange(crossings_[arc].claimed, true)) news_.push_back(raw(arc));
}

std::span<const std::uint32_t> BestWays::claim_path(std::uint32_t arc) {
  const auto follow = [this](CellId first, Way Cell::*side) {
    for (Way* way = &(cells_[first].*side); !way->claimed && way->arc != kNo<ArcId>;
         way = &(cells_[way->beyond].*side)) {
      way->claimed = true;
      claim(way->arc);
    }
  };
  news_.clear();
  claim(ArcId{arc});
  follow(crossings_[ArcId{arc}].from, &Cell::in);
  follow(crossings_[ArcId{arc}].to, &Cell::out);
  return news_;
}

}  // namespace espalier::detail
