#include "posteriors/posteriors.hpp"

#include <algorithm>
#include <utility>

namespace espalier::detail {
namespace {

/// How far below the total, in nats, an arc is dropped at first. Most lattices need no second pass.
constexpr double kFirstDepth = 13;
/// A lattice with fewer arcs is not pruned at all.
constexpr std::size_t kFewArcs = 64;
/// A whole cell is dropped if its forward sum times its bound is under this multiple of the floor.
constexpr double kCellFloor = 4;
/// A cell this many nats above the floor is kept without a look at its history.
constexpr double kOutOfDanger = 12;
/// From this height nothing is dropped, since `exp_or_more` never gives less than 2^-300.
constexpr double kHighest = 690;

}  // namespace

void Posteriors::assign(const ScoredLattice& lattice, double scale, Meter& meter) {
  lattice_ = &lattice;
  meter_ = &meter;
  weights_.assign(lattice, scale);
  bounds_.assign(weights_, meter);

  double floor = bounds_[ScoredLattice::kFirst] - kFirstDepth;
  if (lattice.lattice().arcs().size() < kFewArcs) floor = kImpossible;
  for (double widening = kFirstDepth / 2;; widening *= 2) {
    const double dropped = sum_above(floor);
    const double excess = dropped - (total_ + std::log(kTolerance));
    if (dropped == kImpossible || excess <= 0) break;
    floor -= total_ == kImpossible ? widening : excess + widening / 8;
  }
  share_out();
}

/// Calls `visit(node, cell)` in order of nodes, from a first cell at the start. It adds the later
/// cells, and returns the log of the paths that end in its own. Returns the log of all of those.
template <class Visit>
double Posteriors::sweep(Visit visit) {
  cells_.clear();
  first_cells_.assign(lattice_->node_count(), kNo<CellId>);
  add({ScoredLattice::kFirst, weights_.start(), SentenceMatcher::kStart}, 0);
  LogSum total;
  for (const GraphNode node : first_cells_.ids()) {
    for (CellId id = first_cells_[node]; id != kNo<CellId>; id = cells_[id].next) {
      meter_->tick(bytes());
      cells_[id].log = cells_[id].sum.log();
      if (const double ended = visit(node, id); ended != kImpossible) total.add(ended);
    }
  }
  return total.log();
}

inline Posteriors::CellId Posteriors::add(const CellKey& key, double log) {
  CellId id = first_cells_[key.node];  // Most nodes have one cell.
  if (id == kNo<CellId> || cells_[id].key != key) {
    const auto found = cells_.find_or_add(key);
    id = found.id;
    if (found.is_new) cells_[id].next = std::exchange(first_cells_[key.node], id);
  }
  cells_[id].sum.add(log);
  return id;
}

/// Sets the total, leaving out the arcs under the floor. Returns the most that those could add.
double Posteriors::sum_above(double floor) {
  double dropped = 0;  // in units of the floor
  crossings_.clear();
  total_ = sweep([&](GraphNode node, CellId id) {
    const double log = cells_[id].log;
    const ModelState state = cells_[id].key.state;
    if (node == lattice_->last()) return log + weights_.finish(state);
    // A whole cell is one term of the error where its arcs would be many, so it may go sooner.
    if (const double height = log + bounds_[node] - floor; height < kOutOfDanger) {
      const double most = exp_or_more(height) * bounds_.discount(node, state);
      if (most < kCellFloor) {
        dropped += most;
        return kImpossible;
      }
    }
    const double unit = exp_or_more(std::min(log + bounds_.unit(node) - floor, kHighest));
    const double* bound = bounds_.arc_bounds(node);
    for (const ScoredArc& arc : lattice_->arcs(node)) {
      double most = unit * *bound++;
      if (most >= 1 && !arc.skips_hesitation) {
        const PathWeights::Move move = weights_.take(state, arc);
        most *= move.discount;
        if (most >= 1) {
          crossings_.push_back(
              {id, add({arc.to, move.state, {}}, log + move.log), arc.id, log + move.log});
          continue;
        }
      }
      dropped += arc.skips_hesitation ? 0 : most;
    }
    return kImpossible;
  });
  return dropped == 0 ? kImpossible : floor + std::log(dropped);
}

/// Hands each cell's share back to the crossings into it, in proportion to what they brought.
void Posteriors::share_out() {
  for (CellId id = first_cells_[lattice_->last()]; id != kNo<CellId>; id = cells_[id].next) {
    cells_[id].share = std::exp(cells_[id].log + weights_.finish(cells_[id].key.state) - total_);
  }
  arcs_.clear();
  const std::span<const Arc> arcs = lattice_->lattice().arcs();
  for (auto crossing = crossings_.rbegin(); crossing != crossings_.rend(); ++crossing) {
    const Cell& to = cells_[crossing->to];
    if (to.share == 0 || crossing->arc == kNo<ArcId>) continue;
    const double share = to.share * std::exp(crossing->log - to.log);
    cells_[crossing->from].share += share;
    if (arcs[raw(crossing->arc)].word != WordId::none) arcs_.push_back({crossing->arc, share});
  }
}

double Posteriors::share_of(std::span<const WordId> words,
                            const IdVector<WordId, WordId>& spellings, const Band& in_band) {
  SentenceMatcher matcher(*lattice_, words, spellings);
  const double log = sweep([&](GraphNode node, CellId id) {
    const Cell cell = cells_[id];
    if (!in_band(lattice_->nearest(node), matcher.matched(cell.key.matched))) return kImpossible;
    if (matcher.bytes() != 0) meter_->tick(bytes() + matcher.bytes());
    for (const ScoredArc& arc : lattice_->arcs(node)) {
      const SentenceMatcher::State matched = matcher.next(cell.key.matched, arc.word);
      if (matched == kNo<SentenceMatcher::State> || arc.skips_hesitation) continue;
      const PathWeights::Move move = weights_.take(cell.key.state, arc);
      add({arc.to, move.state, matched}, cell.log + move.log);
    }
    return node == lattice_->last() && matcher.is_whole(cell.key.matched)
               ? cell.log + weights_.finish(cell.key.state)
               : kImpossible;
  });
  return std::min(1.0, std::exp(log - total_));
}

}  // namespace espalier::detail
