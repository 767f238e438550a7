// The best tree under each node (inside scores in the Viterbi semiring).
//
// Ties are settled by the trees alone, never by the order in which the engine found them: first
// fewer steps round a cycle, then the earlier rule, then more words in the leftmost child.
// Of two phrases of one word class, the one that the source traced first wins.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "forest/bottom_up.hpp"
#include "support/meter.hpp"
#include "support/score.hpp"

namespace espalier::detail {

/// A tree as its packed nodes in preorder: a node's, then its first node's, then its tail's.
struct FlatTree {
  SppfId root = kNo<SppfId>;
  std::vector<PackedId> packed_nodes;

  /// Empty rules let a tree be exponentially larger than its forest, so it counts against the
  /// budget, at what the result will take for it.
  void add(PackedId packed, Meter& meter) {
    constexpr std::size_t kBytesInResult = 64;
    packed_nodes.push_back(packed);
    meter.tick(packed_nodes.size() * kBytesInResult);
  }
};

class BestTrees {
 public:
  BestTrees(const TableData& table, const Sppf& forest) : table_(table), forest_(forest) {}

  /// Must be called again once the forest has grown.
  void restart(double grammar_scale);

  /// A hint that changes only the speed of what follows.
  void expect_most_nodes();

  /// The inside score. Evaluates what lies under the node if that has not been done.
  double score(SppfId node) {
    if (!walk_.is_complete(node)) evaluate(node);
    return choices_[node].score;
  }
  /// The inside score by one packed node of a node that has been scored.
  double score_of(const PackedNode& packed) const {
    const double tail =
        packed.tail.is_node() ? choices_[packed.tail.node()].score : own_score(packed);
    return packed.first == kNo<SppfId> ? tail : choices_[packed.first].score + tail;
  }
  /// What the packed node adds to the scores of its children.
  double own_score(const PackedNode& packed) const {
    if (packed.tail.is_node()) return 0;
    if (packed.tail.is_hypo()) return forest_[packed.tail.hypo()].score;
    return on_grid(grammar_scale_ * table_.rules[packed.tail.rule()].weight);
  }

  /// `kNo` if there are none.
  SppfId best_of(std::span<const SppfId> nodes);
  FlatTree tree(SppfId node, Meter& meter);
  /// The top of the best tree of a node that has been scored.
  PackedId choice(SppfId node) const { return choices_[node].packed; }
  /// The tie rule, for two packed nodes of a node that has been scored.
  bool prefers(PackedId a, PackedId b) const { return beats(choice_of(a, 0), choice_of(b, 0)); }

  std::size_t bytes() const { return choices_.bytes() + walk_.bytes(); }

 private:
  friend class BottomUp;

  struct Choice {
    double score;
    PackedId packed;
    RuleId rule;
    std::uint32_t leaves;
    std::uint32_t cycle_steps;
    bool operator==(const Choice&) const = default;
  };

  void evaluate(SppfId node);

  void begin(SppfId node) { choices_[node].score = kImpossible; }
  void add(Derivation derivation);
  void add_cycle(std::span<const Derivation> derivations);

  Choice choice_of(PackedId id, double score) const;
  bool beats(const Choice& a, const Choice& b) const;

  const TableData& table_;
  const Sppf& forest_;
  double grammar_scale_ = 1;
  BottomUp walk_;
  IdVector<SppfId, Choice> choices_;
};

}  // namespace espalier::detail
