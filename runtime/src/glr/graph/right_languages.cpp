// Classes of nodes with the same right language: the same words ahead, whatever they score. A
// recogniser has a node for each word that ends at a time, and most of those are in one class.
//
// A right language is a set of (word, class that it leads to), looking through silence. Sets are
// compared by a MinHash sketch, so that silence costs no more than a word. Two sets that differ can
// have one sketch; users must take that as a coarser partition, never as a fact.
#include <algorithm>
#include <array>

#include "graph/backward_heuristic.hpp"

namespace espalier::detail {
namespace {

/// The least of each of several hashes of a set's members.
class Sketch {
 public:
  void add(std::uint64_t member) {
    for (std::uint32_t& least : least_) {
      member = (member ^ (member >> 29U)) * 0xBF58476D1CE4E5B9U + 1;
      least = std::min(least, static_cast<std::uint32_t>(member >> 32U));
    }
  }
  void add_all(const Sketch& other) {
    for (std::size_t i = 0; i < least_.size(); ++i)
      least_[i] = std::min(least_[i], other.least_[i]);
  }

  bool operator==(const Sketch&) const = default;
  std::uint64_t hash() const { return hash_of(least_[0], least_[1], least_[2]); }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::array<std::uint32_t, 8> least_{kNone, kNone, kNone, kNone, kNone, kNone, kNone, kNone};
};

enum class ClassId : std::uint32_t {};
struct RightLanguage {
  Sketch key;
  GraphNode latest{};
};

}  // namespace

IdVector<GraphNode, GraphNode> right_language_classes(const ScoredLattice& lattice,
                                                      const BackwardHeuristic& heuristic) {
  KeyedVector<ClassId, RightLanguage> classes;
  IdVector<GraphNode, ClassId> class_of(lattice.node_count());
  IdVector<GraphNode, GraphNode> groups(lattice.node_count());
  // The earliest group that a word leads to from the node.
  IdVector<GraphNode, GraphNode> ahead(lattice.node_count(), GraphNode{lattice.node_count()});
  for (std::uint32_t n = lattice.node_count(); n-- > 0;) {
    const GraphNode node{n};
    Sketch sketch;
    if (node == lattice.last()) sketch.add(hash_of(0, 0, 1));  // unlike any word
    for (const ScoredArc& arc : lattice.arcs(node)) {
      if (heuristic.upper_bound(arc.to) == kImpossible) continue;
      ahead[node] =
          std::min(ahead[node], arc.word == WordId::none ? ahead[arc.to] : groups[arc.to]);
      if (arc.word == WordId::none) {
        sketch.add_all(classes[class_of[arc.to]].key);
      } else if (lattice[arc.word].is_sayable) {
        sketch.add(hash_of(raw(arc.word), raw(class_of[arc.to])));
      }
    }
    const auto [id, is_new] = classes.find_or_add(sketch);
    if (is_new) classes[id].latest = node;
    class_of[node] = id;
    // A sketch that matches by chance could turn a word backwards; the node then stays alone.
    groups[node] = classes[id].latest < ahead[node] ? classes[id].latest : node;
  }
  return groups;
}

}  // namespace espalier::detail
