#include "posteriors/sum_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "posteriors/log_sum.hpp"

namespace espalier::detail {
namespace {

/// An arc whose bound is a smaller share of the best arc's is not worth a lookup in the model.
constexpr double kSlight = 1e-4;

}  // namespace

void SumBounds::assign(PathWeights& weights, Meter& meter) {
  weights_ = &weights;
  const ScoredLattice& lattice = weights.lattice();
  sums_.assign(lattice.lattice().word_count(), 0);
  nodes_.resize(lattice.node_count());
  parts_.clear();
  arcs_.assign(1, 0);

  const PartsId ending = parts_.add({{NextWord{WordId::none, 1}}, 0});
  nodes_[lattice.last()] = {weights.finish_bound(), 0, 0, ending};
  for (std::uint32_t n = raw(lattice.last()); n-- > 0;) {
    meter.tick(bytes());
    work_out(GraphNode{n});
  }
}

void SumBounds::work_out(GraphNode node) {
  const ScoredLattice& lattice = weights_->lattice();
  const auto first = static_cast<std::uint32_t>(arcs_.size());
  double unit = kImpossible;
  for (const ScoredArc& arc : lattice.arcs(node)) {
    const double bound =
        arc.skips_hesitation ? kImpossible : weights_->upper_bound(arc) + nodes_[arc.to].bound;
    arcs_.push_back(bound);
    unit = std::max(unit, bound);
  }
  double sum = 0;
  for (double& arc : std::span(arcs_).subspan(first)) sum += arc = exp_or_more(arc - unit);
  nodes_[node] = {0, unit, first, kNo<PartsId>};

  if (const NGramModel* model = weights_->model()) {
    const WordId word = lattice.word_into(node);
    if (node == ScoredLattice::kFirst) {
      sum = sum_after(model->start(), node);
    } else if (word != WordId::none) {
      sum = sum_after(model->any_ending_in(lattice[word].token), node);
    } else {
      sum = sum_by_next_word(node);
    }
  }
  nodes_[node].bound = unit + std::log(sum);
}

/// This and `sum_by_next_word` give multiples of the node's unit.
double SumBounds::sum_after(ModelState state, GraphNode node) const {
  const double* bound = arc_bounds(node);
  double sum = 0;
  for (const ScoredArc& arc : weights_->lattice().arcs(node)) {
    double term = *bound++;
    if (term > kSlight * sum) {
      const PathWeights::Move move = weights_->take(state, arc);
      term *= move.discount * discount(arc.to, move.state);
    }
    sum += term;
  }
  return sum;
}

double SumBounds::sum_by_next_word(GraphNode node) {
  const ScoredLattice& lattice = weights_->lattice();
  const double* bound = arc_bounds(node);
  Parts parts{.others = 0};
  for (const ScoredArc& arc : lattice.arcs(node)) {
    const double term = *bound++;
    const PartsId next = nodes_[arc.to].parts;
    if (term < kSlight || (arc.word == WordId::none && next == kNo<PartsId>)) {
      parts.others += term;
    } else if (arc.word != WordId::none) {
      const ModelState state = weights_->model()->any_ending_in(lattice[arc.word].token);
      credit(arc.word, term * discount(arc.to, state));
    } else {
      parts.others += term * parts_[next].others;
      for (const auto& [word, share] : parts_[next].noted) credit(word, term * share);
    }
  }

  double sum = parts.others;
  for (const WordId word : credited_) {
    NextWord next{word, std::exchange(sums_[word], 0)};
    sum += next.share;
    for (NextWord& noted : parts.noted) {
      if (next.share > noted.share) std::swap(next, noted);
    }
    parts.others += next.share;
  }
  credited_.clear();
  for (NextWord& noted : parts.noted) noted.share /= sum;
  parts.others /= sum;
  nodes_[node].parts = parts_.add(parts);
  return sum;
}

inline void SumBounds::credit(WordId word, double sum) {
  if (sums_[word] == 0) credited_.push_back(word);
  sums_[word] += sum;
}

double SumBounds::discount(const Parts& parts, ModelState state) const {
  constexpr double kLeast = 1e-100;  // so that no product underflows
  double factor = parts.others + kLeast;
  for (const auto& [word, share] : parts.noted) {
    if (share == 0) break;
    factor += share * weights_->say(state, word).discount;
  }
  return factor;
}

}  // namespace espalier::detail
