// Tree counts over a lattice. A hypothesis stands for all the paths that say its words between its
// nodes, however they place their silence, and each of those paths counts.
#include <map>

#include "forest/tree_count.hpp"
#include "source/lattice_source.hpp"

namespace espalier::detail {
namespace {

class PathCounter {
 public:
  PathCounter(const LatticeSource& source, const Sppf& forest, Meter& meter)
      : source_(source), lattice_(source.lattice()), forest_(forest), meter_(meter) {}

  BigCount operator()(HypoId id) {
    const Hypo& hypo = forest_[id];
    arcs_.clear();
    source_.append_arcs(hypo.trace, arcs_);
    const Reach* reach = &after_silence(GraphNode{forest_.rank(hypo.from)});
    if (hypo.symbol == lattice_.grammar().table->end()) return reach->at(lattice_.last());

    Reach in_phrase;
    for (const ScoredArc* arc : std::span(arcs_).first(arcs_.size() - 1)) {
      if (arc->word == WordId::none) continue;
      in_phrase = after_word(*reach, arc->word, hypo.symbol, kNo<GraphNode>);
      add_silence(in_phrase);
      reach = &in_phrase;
    }
    const ScoredArc& last = *arcs_.back();
    return after_word(*reach, last.word, hypo.symbol, last.to).at(last.to);
  }

 private:
  /// The number of ways to each node.
  using Reach = std::map<GraphNode, BigCount>;

  const Reach& after_silence(GraphNode node) {
    const auto [found, is_new] = silences_.try_emplace(node, Reach{{node, 1}});
    if (is_new) add_silence(found->second);
    return found->second;
  }

  void add_silence(Reach& reach) {
    for (const auto& [node, ways] : reach) {  // also meets the higher nodes that it adds
      meter_.tick();
      for (const ScoredArc& arc : lattice_.arcs(node)) {
        if (arc.word == WordId::none) reach[arc.to] += ways;
      }
    }
  }

  Reach after_word(const Reach& reach, WordId word, SymbolId symbol, GraphNode only) const {
    // A phrase's hypothesis covers its words in any letter case; a word's, that spelling alone.
    const auto matches = [&](WordId other) {
      if (other == word || other == WordId::none) return other == word;
      return !lattice_.grammar().table->is_terminal(symbol) &&
             lattice_[other].match != WordMatch::only_wildcard &&
             fold_case(lattice_[other].text) == fold_case(lattice_[word].text);
    };
    Reach next;
    for (const auto& [node, ways] : reach) {
      for (const ScoredArc& arc : lattice_.arcs(node)) {
        if ((only == kNo<GraphNode> || arc.to == only) && matches(arc.word)) next[arc.to] += ways;
      }
    }
    return next;
  }

  const LatticeSource& source_;
  const ScoredLattice& lattice_;
  const Sppf& forest_;
  Meter& meter_;
  std::map<GraphNode, Reach> silences_;
  std::vector<const ScoredArc*> arcs_;
};

}  // namespace

std::string count_parses(const LatticeSource& source, const Sppf& forest,
                         std::span<const SppfId> roots, Meter& meter) {
  std::function<BigCount(HypoId)> paths = [](HypoId) { return 1; };
  if (!source.lattice().has_one_path() || source.lattice().grammar().hesitations.size() != 0) {
    paths = PathCounter(source, forest, meter);
  }
  return count_trees(forest, roots, paths, meter);
}

}  // namespace espalier::detail
