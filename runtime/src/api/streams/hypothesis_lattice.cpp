#include "streams/hypothesis_lattice.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "lattice/bulk_arcs.hpp"

namespace espalier::detail {
namespace {

/// Those that lead to the end, ordered by the point that they leave.
std::vector<std::uint32_t> leading_to(std::uint32_t end, std::span<const Hypothesis> hypotheses) {
  std::vector<std::uint32_t> order(hypotheses.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return hypotheses[i].from; });
  std::set<std::uint32_t> live{end};
  for (auto i = order.rbegin(); i != order.rend(); ++i) {
    if (live.contains(hypotheses[*i].to)) live.insert(hypotheses[*i].from);
  }
  std::erase_if(order, [&](std::uint32_t i) { return !live.contains(hypotheses[i].to); });
  return order;
}

/// A point's time is the latest that any hypothesis gives it.
Lattice lattice_of(std::span<const Hypothesis> hypotheses, std::uint32_t end,
                   std::vector<std::uint32_t>& hypothesis_of) {
  const std::vector<std::uint32_t> useful = leading_to(end, hypotheses);
  struct Point {
    std::optional<double> time;
    NodeId node{};
  };
  std::map<std::uint32_t, Point> points{{0, {}}, {end, {}}};
  for (const std::uint32_t i : useful) {
    const Hypothesis& hypothesis = hypotheses[i];
    Point& from = points[hypothesis.from];
    Point& to = points[hypothesis.to];
    if (!hypothesis.time) continue;
    from.time = std::max(from.time, std::optional(hypothesis.time->start));
    to.time = std::max(to.time, std::optional(hypothesis.time->end));
  }
  LatticeBuilder builder;
  for (auto& [number, point] : points) point.node = builder.add_node(point.time);
  for (const std::uint32_t i : useful) {
    const Hypothesis& hypothesis = hypotheses[i];
    builder.add_arc({points[hypothesis.from].node, points[hypothesis.to].node,
                     builder.word(hypothesis.word), hypothesis.acoustic, hypothesis.language});
  }
  Lattice lattice = BulkArcs::build(builder, hypothesis_of);
  for (std::uint32_t& number : hypothesis_of) number = useful[number];
  return lattice;
}

}  // namespace

HypothesisLattice::HypothesisLattice(std::span<const Hypothesis> hypotheses, std::uint32_t end)
    : hypotheses_(hypotheses), lattice_(lattice_of(hypotheses, end, hypothesis_of_)) {}

void HypothesisLattice::translate(Result& result) const {
  const auto translate_words = [this](std::vector<Word>& words) {
    for (Word& word : words) {
      word.arc = hypothesis_of_[word.arc];
      word.time = hypotheses_[word.arc].time;
    }
  };
  const auto translate_path = [&](Sentence& sentence) {
    for (std::uint32_t& arc : sentence.arcs) arc = hypothesis_of_[arc];
    translate_words(sentence.words);
  };
  translate_path(result);
  std::ranges::for_each(result.alternatives, translate_path);
  std::ranges::for_each(result.best_trees, translate_path);
  if (result.failure) translate_words(result.failure->prefix);
}

}  // namespace espalier::detail
