#include "search/path_count.hpp"

#include <map>

#include "forest/tree_count.hpp"

namespace espalier::detail {
namespace {

class PathCounter {
 public:
  explicit PathCounter(Search& search) : search_(search) {}

  BigCount operator()(HypoId id) {
    const Hypo& hypo = search_.engine.forest()[id];
    steps_.clear();
    search_.hypotheses.append_steps(hypo.trail, steps_);
    const Reach* reach = &after_silence(search_.hypotheses.situation(hypo.from).point);
    if (hypo.symbol == search_.table.end()) return reach->at(search_.lattice.last());

    Reach in_phrase;
    for (const Step* step : std::span(steps_).first(steps_.size() - 1)) {
      if (step->word == WordId::none) continue;
      in_phrase = after_word(*reach, step->word, hypo.symbol, kNo<PointId>);
      add_silence(in_phrase);
      reach = &in_phrase;
    }
    const Step& last = *steps_.back();
    return after_word(*reach, last.word, hypo.symbol, last.to).at(last.to);
  }

 private:
  /// The number of ways to each point.
  using Reach = std::map<PointId, BigCount>;

  const Reach& after_silence(PointId point) {
    const auto [found, is_new] = silences_.try_emplace(point, Reach{{point, 1}});
    if (is_new) add_silence(found->second);
    return found->second;
  }

  void add_silence(Reach& reach) {
    for (const auto& [point, ways] : reach) {  // also meets the higher points that it adds
      search_.meter.tick();
      for (const Step& step : search_.lattice.steps(point)) {
        if (step.word == WordId::none) reach[step.to] += ways;
      }
    }
  }

  Reach after_word(const Reach& reach, WordId word, SymbolId symbol, PointId only) const {
    // A phrase's hypothesis covers its words in any letter case; a word's, that spelling alone.
    const auto matches = [&](WordId other) {
      if (other == word || other == WordId::none) return other == word;
      return !search_.table.is_terminal(symbol) &&
             fold_case(search_.lattice[other].text) == fold_case(search_.lattice[word].text);
    };
    Reach next;
    for (const auto& [point, ways] : reach) {
      for (const Step& step : search_.lattice.steps(point)) {
        if ((only == kNo<PointId> || step.to == only) && matches(step.word)) next[step.to] += ways;
      }
    }
    return next;
  }

  Search& search_;
  std::map<PointId, Reach> silences_;
  std::vector<const Step*> steps_;
};

}  // namespace

std::string count_parses(Search& search) {
  const Lattice& lattice = search.lattice.lattice();
  std::function<BigCount(HypoId)> paths = [](HypoId) { return 1; };
  if (lattice.arcs().size() >= lattice.node_count() ||
      search.lattice.grammar().hesitations.size() != 0) {
    paths = PathCounter(search);
  }
  return count_trees(search.engine.forest(), search.engine.roots(), paths, search.meter);
}

}  // namespace espalier::detail
