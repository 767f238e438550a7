// Lazy k-best, after Huang and Chiang: a forest's distinct sentences, or trees, best first.
//
// Each node keeps a list of its distinct derivations; the first is its best tree. A further
// derivation joins one derivation of each child of some packed node. All such joins wait on one
// agenda, ordered by the best whole sentence that could hold them: their own score plus their
// node's outside score. So no join is tried unless it is part of an answer as good as the last one
// asked for, and a derivation that repeats an earlier one stops at the node where it does, however
// many trees lie above.
//
// Outside scores need no pass of their own: a node is opened by the first join that uses it, which
// is the best. A join whose child lacks the derivation is blocked until it comes, so cycles need no
// care.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "search/decoder.hpp"
#include "search/fingerprint.hpp"
#include "support/list_arena.hpp"

namespace espalier::detail {

class KBest {
 public:
  /// What two derivations must differ in. Times, silence and a reader's made-up symbols never
  /// count.
  enum class By : std::uint8_t { words, trees };

  /// Of the forest as it stands, which must have a root and must not grow while this is in use.
  KBest(Decoder& decoder, By by);

  /// Whether there is a derivation of this rank, counted from 0. Finds it if need be, but looks no
  /// lower than `least`.
  bool reaches(std::size_t rank, double least = kImpossible);
  double score(std::size_t rank) const { return derivation(kTop, rank).score; }
  FlatTree tree(std::size_t rank) const;

 private:
  enum class NodeId : std::uint32_t {};
  enum class EdgeId : std::uint32_t {};
  enum class SeenId : std::uint32_t {};
  static constexpr NodeId kTop{0};  // has an edge to each root

  /// A packed node of a node.
  struct Edge {
    PackedId packed;
    std::array<SppfId, 2> children;
    double best;  // with the best derivation of each child
  };
  struct Join {
    NodeId node;
    EdgeId edge;
    std::array<std::uint32_t, 2> ranks;  // of the children's derivations
  };
  struct Ranked {
    Join join;
    double score;
    Fingerprint print;
  };
  struct Node {
    SppfId sppf;
    double outside = kImpossible;  // until it is opened
    EdgeId edges_end{};
    List<Ranked> derivations;
    List<Join> blocked;  // they need the next derivation
  };
  struct Queued {
    double bound;
    double score;
    Join join;
    bool operator<(const Queued& other) const;
  };
  struct Seen {
    struct Key {
      NodeId node;
      std::uint64_t print;
      bool operator==(const Key&) const = default;
      std::uint64_t hash() const {
        return hash_of(raw(node), static_cast<std::uint32_t>(print),
                       static_cast<std::uint32_t>(print >> 32U));
      }
    } key;
  };

  const Ranked& derivation(NodeId node, std::size_t rank) const {
    return nodes_[node].derivations.view()[rank];
  }
  Edge edge_of(PackedId id);
  bool precedes(const Edge& a, const Edge& b) const;
  void make_node(SppfId sppf);
  void open(SppfId sppf, double outside);
  void queue_edges(NodeId node, EdgeId first);
  void queue_first_join(NodeId node, EdgeId edge);
  void queue(const Join& join);
  void take(const Queued& next);
  void add_derivation(const Join& join, double score);
  Fingerprint print_of(const Join& join);
  std::size_t bytes() const;

  Decoder& decoder_;
  const Sppf& forest_;
  BestTrees& trees_;
  By by_;
  IdVector<SppfId, NodeId> node_of_;
  IdVector<NodeId, Node> nodes_;
  IdVector<EdgeId, Edge> edges_;
  KeyedVector<SeenId, Seen> seen_;
  ListArena lists_;
  std::vector<Queued> agenda_;
  std::vector<SppfId> pending_;
  std::vector<std::string_view> words_;
};

}  // namespace espalier::detail
