// Coarse-to-fine pruning: finds out cheaply which arcs are in no good parse.
//
// Scoring splits a place in the utterance into many positions, and parsing costs their square or
// cube. The coarse pass is a second engine whose positions are right-language classes.
//
// Note: why the coarse pass is safe. Merging positions maps each fine path to a coarse path with
// the same symbols, so each fine parse has a coarse one. A fine path scores bound(start) less the
// sum of its arcs' reduced costs, and a coarse arc has the least reduced cost of those merged in
// it, so the coarse parse scores no lower. Hence an arc whose best coarse parse loses more than the
// slack is in no fine parse within it, and what the coarse pass does not reach is not reached.
#pragma once

#include <span>
#include <vector>

#include "search/decoder.hpp"

namespace espalier::detail {

class CoarsePass {
 public:
  /// Arcs are numbered by the caller.
  enum class ArcNumber : std::uint32_t {};

  explicit CoarsePass(const TableData& table) : engine_(table) {}

  /// `ranks` are from `WordSource::coarse_ranks`.
  void restart(const ActiveGrammar& grammar, double grammar_scale,
               std::vector<std::uint32_t> ranks);

  /// The next `run` parses it.
  void add(ArcNumber number, SourceState from, const WordArc& arc);
  /// Returns the arcs that can now be shifted, each once in the pass's life.
  std::span<const ArcNumber> run(Meter& meter);
  /// The arcs that may be in a parse within `slack` of the source's bound. It walks all the parses.
  std::span<const ArcNumber> promising(double slack, Meter& meter);

  const Engine& engine() const { return engine_; }
  std::size_t bytes() const {
    return engine_.bytes() + inside_.bytes() + edges_.bytes() + lists_.bytes();
  }

 private:
  struct Member {
    ArcNumber number;
    double reduced_cost;
  };
  /// The arcs that are one hypothesis here. Its number is that of the hypothesis.
  struct Edge {
    SppfKey key;
    bool is_shifted = false;
    List<Member> members;
  };

  PositionId position(SourceState state);

  double grammar_scale_ = 1;
  Engine engine_;
  BestTrees inside_{engine_.table(), engine_.forest()};
  std::vector<std::uint32_t> ranks_;
  std::vector<PositionId> positions_;  // by coarse rank
  KeyedVector<HypoId, Edge> edges_;
  ListArena lists_;
  std::vector<ArcNumber> shifted_;
  std::vector<ArcNumber> answer_;
};

}  // namespace espalier::detail
