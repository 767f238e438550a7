#include "espalier/prune.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "espalier/error.hpp"
#include "lattice/bulk_arcs.hpp"
#include "options/option_table.hpp"
#include "pruning/best_ways.hpp"
#include "support/usage.hpp"

namespace espalier {
namespace {

using detail::IdVector;
using detail::raw;
using detail::refuse_malformed;

/// The lattice of the `kept` arcs, with each node replaced by the one that `stands_for` it.
template <class StandsFor>
Lattice part_of(const Lattice& lattice, std::vector<std::uint32_t> kept, StandsFor stands_for) {
  LatticeBuilder builder;
  builder.set_id(lattice.id());
  builder.set_written(lattice.is_written());
  builder.set_scales(lattice.scales());
  for (const NodeId node : detail::IdRange<NodeId>{0, raw(lattice.end()) + 1}) {
    builder.add_node(lattice.has_times() ? std::optional(lattice.time(node)) : std::nullopt);
  }
  std::ranges::sort(kept);
  for (const std::uint32_t index : kept) {
    const Arc& arc = lattice.arcs()[index];
    const WordId label = builder.label(arc.word == WordId::none ? lattice.filler(index)
                                                                : lattice.spelling(arc.word));
    const std::span<const float> stated = lattice.stated_confidences();
    builder.add_arc({stands_for(arc.from), stands_for(arc.to), label, arc.acoustic, arc.language},
                    stated.empty() ? NAN : stated[index]);
    detail::BulkArcs::set_no_speech(builder, lattice.no_speech(index));
  }
  return builder.build();
}

/// The first node at each node's time. Arcs that take no time would become loops, so nodes that
/// come after more of them in a row stay apart from those that come after fewer.
IdVector<NodeId, NodeId> one_node_a_time(const Lattice& lattice) {
  IdVector<NodeId, std::uint32_t> depths(lattice.node_count());
  for (const Arc& arc : lattice.arcs()) {
    if (lattice.time(arc.to) < lattice.time(arc.from)) {
      refuse_malformed("a word ends before it starts, so families cannot be told; prune instead");
    }
    if (lattice.time(arc.to) == lattice.time(arc.from)) {
      depths[arc.to] = std::max(depths[arc.to], depths[arc.from] + 1);
    }
  }
  std::map<std::pair<double, std::uint32_t>, NodeId> firsts;
  IdVector<NodeId, NodeId> merged;
  for (const NodeId node : depths.ids()) {
    merged.add(firsts.try_emplace({lattice.time(node), depths[node]}, node).first->second);
  }
  return merged;
}

/// The spans of the best hypotheses of one word's families. None lies within another, so they are
/// in order of their ends as well as their starts.
class Families {
 public:
  /// Adds the span unless it belongs to a family that is already here.
  bool found(double start, double end) {
    for (auto other = ends_.upper_bound(end); other != ends_.begin();) {
      const auto [other_start, other_end] = *--other;
      if (other_end < start) break;
      const double shared = std::min(end, other_end) - std::max(start, other_start);
      const double shorter = std::min(end - start, other_end - other_start);
      if (2 * shared > shorter || shorter == 0) return false;
    }
    ends_.emplace(start, end);
    return true;
  }

 private:
  std::map<double, double> ends_;  ///< By start.
};

/// A lattice scored with no grammar.
class FreeLattice {
 public:
  FreeLattice(const Lattice& lattice, const Scoring& scoring) {
    scored_.assign(lattice, no_grammar_, {scoring, lattice.scales()});
    heuristic_.assign(scored_, detail::PairPenalties::none(), unlimited_);
  }
  detail::BestWays ways(double beam) { return {scored_, heuristic_, beam}; }

 private:
  detail::ActiveGrammar no_grammar_;
  detail::Meter unlimited_;
  detail::ScoredLattice scored_;
  detail::BackwardHeuristic heuristic_;
};

constexpr double kEndless = -detail::kImpossible;

/// Returns whether the limit on hypotheses stopped it.
bool keep_best_paths(const Lattice& lattice, detail::BestWays& ways, std::size_t most,
                     std::vector<std::uint32_t>& kept) {
  const auto has_word = [&](std::uint32_t arc) { return lattice.arcs()[arc].word != WordId::none; };
  kept.clear();
  std::size_t hypotheses = 0;
  for (const std::uint32_t arc : ways.best_first()) {
    const auto path = ways.claim_path(arc);
    hypotheses += static_cast<std::size_t>(std::ranges::count_if(path, has_word));
    if (hypotheses > most && !kept.empty()) return true;
    kept.insert(kept.end(), path.begin(), path.end());
  }
  return false;
}

}  // namespace

Lattice prune(const Lattice& lattice, const PruneOptions& options, const Scoring& scoring) {
  constexpr detail::Option kBeam{"the pruning beam", "X", detail::option::kNotNegative};
  if (options.beam) kBeam.checked(*options.beam);
  FreeLattice free(lattice, scoring);
  if (lattice.arcs().empty()) return lattice;
  const double widest = options.beam.value_or(kEndless);
  std::vector<std::uint32_t> kept;
  // Under a limit on hypotheses the beam doubles, so the cost follows what is kept.
  for (double beam = options.hypotheses ? 0 : widest;;) {
    detail::BestWays ways = free.ways(beam);
    const bool is_full =
        keep_best_paths(lattice, ways, options.hypotheses.value_or(SIZE_MAX), kept);
    if (is_full || beam == widest) break;
    beam = std::min(2 * ways.next_beam(), widest);
  }
  return part_of(lattice, std::move(kept), [](NodeId node) { return node; });
}

Lattice reduce_families(const Lattice& lattice, const Scoring& scoring) {
  if (lattice.arcs().empty()) return lattice;
  if (!lattice.has_times()) {
    throw Error(Error::Kind::unsupported, {},
                "the lattice has no times, so families cannot be told; prune instead");
  }
  const IdVector<NodeId, NodeId> merged = one_node_a_time(lattice);
  detail::BestWays ways = FreeLattice(lattice, scoring).ways(kEndless);
  IdVector<WordId, Families> families(lattice.word_count());
  std::set<std::tuple<NodeId, NodeId, WordId>> hypotheses;
  std::vector<std::uint32_t> kept;
  for (const std::uint32_t best : ways.best_first()) {
    const Arc& head = lattice.arcs()[best];
    const bool founds_family =
        head.word != WordId::none &&
        families[head.word].found(lattice.time(head.from), lattice.time(head.to));
    if (!founds_family && !kept.empty()) continue;
    for (const std::uint32_t index : ways.claim_path(best)) {
      const Arc& arc = lattice.arcs()[index];
      if (hypotheses.insert({merged[arc.from], merged[arc.to], arc.word}).second) {
        kept.push_back(index);
      }
    }
  }
  return part_of(lattice, std::move(kept), [&](NodeId node) { return merged[node]; });
}

}  // namespace espalier
