// The shared packed parse forest (SPPF), in binary form.
//
// A node (label, start, end) says that the label derives some path between two positions. If the
// label is a symbol, it is a symbol node. If it is a rule's prefix, it is an intermediate node: the
// rest of such a rule, which Search has matched on its way back from the rule's end. Each way to
// derive a node is a packed node: one symbol node, and then a tail.
#pragma once

#include <cstdint>

#include "support/grouped_vector.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

/// A place between words: a state of the word source.
enum class PositionId : std::uint32_t {};
enum class HypoId : std::uint32_t {};
enum class SppfId : std::uint32_t {};
enum class PackedId : std::uint32_t {};

/// Means something only to whoever made the hypothesis: the way back to its arcs.
enum class TraceId : std::uint32_t {};

/// A word hypothesis, with the silence before it. For a run-time phrase, the symbol is the
/// nonterminal that the phrase fills.
struct Hypo {
  PositionId from;
  PositionId to;
  SymbolId symbol;
  TraceId trace;
  double score;
};

/// What comes after a packed node's first node: the rest of the rule, or the rule's end. In a
/// leaf it is the hypothesis.
class Tail {
 public:
  Tail(SppfId rest) : bits_(raw(rest)) {}
  Tail(RuleId rule) : bits_(raw(rule) | kRule) {}
  Tail(HypoId hypo) : bits_(raw(hypo) | kHypo) {}

  bool is_node() const { return bits_ < kRule; }
  bool is_hypo() const { return bits_ >= kHypo; }
  SppfId node() const { return SppfId{bits_}; }
  RuleId rule() const { return RuleId{bits_ - kRule}; }
  HypoId hypo() const { return HypoId{bits_ - kHypo}; }

 private:
  static constexpr std::uint32_t kRule = 1U << 30U;
  static constexpr std::uint32_t kHypo = 1U << 31U;
  std::uint32_t bits_;
};

struct PackedNode {
  SppfId first;  ///< `kNo` in a leaf and for an empty rule.
  Tail tail;
  PackedId next;  ///< Of the same node.
};

struct SppfKey {
  Label label;
  PositionId start;
  PositionId end;
  bool operator==(const SppfKey&) const = default;
  std::uint64_t hash() const { return bucket_hash(raw(label), raw(start), raw(end)); }
};

class Sppf {
 public:
  using Found = IdIndex<SppfId>::Found;

  /// A position's rank orders it in time: every hypothesis leads to a higher rank.
  PositionId add_position(std::uint32_t rank) {
    nodes_.add_group();
    return ranks_.add(rank);
  }
  HypoId add_hypo(const Hypo& hypo) { return hypos_.add(hypo); }

  void rescore(HypoId hypo, double score) { hypos_[hypo].score = score; }

  /// Records one more way to derive a node, which may be new.
  [[gnu::always_inline]] Found add(const SppfKey& key, SppfId first, Tail tail) {
    const Found found = nodes_.find_or_add(key.end, key);
    PackedId& latest = nodes_[found.id].latest;
    latest = packed_nodes_.add({first, tail, latest});
    if (records_owners_) [[unlikely]]
      owners_.add(found.id);
    return found;
  }

  SppfId find(const SppfKey& key) const { return nodes_.find(key.end, key); }
  const SppfKey& operator[](SppfId node) const { return nodes_[node].key; }
  const PackedNode& operator[](PackedId packed) const { return packed_nodes_[packed]; }
  const Hypo& operator[](HypoId hypo) const { return hypos_[hypo]; }
  std::uint32_t rank(PositionId position) const { return ranks_[position]; }

  /// The node that a packed node derives. Known only after `record_owners`, until `clear`.
  SppfId owner(PackedId packed) const { return owners_[packed]; }
  /// Call it while there are no packed nodes.
  void record_owners() { records_owners_ = true; }

  /// The head of the list of the node's packed nodes.
  PackedId latest(SppfId node) const { return nodes_[node].latest; }
  template <class Visit>
  void for_each_packed(SppfId node, Visit visit) const {
    for (PackedId a = latest(node); a != kNo<PackedId>; a = packed_nodes_[a].next) visit(a);
  }

  std::size_t node_count() const { return nodes_.size(); }
  std::size_t packed_count() const { return packed_nodes_.size(); }
  std::size_t position_count() const { return ranks_.size(); }
  std::size_t hypo_count() const { return hypos_.size(); }
  std::size_t bytes() const {
    return nodes_.bytes() + packed_nodes_.bytes() + hypos_.bytes() + ranks_.bytes();
  }

  void clear() {
    nodes_.clear();
    packed_nodes_.clear();
    hypos_.clear();
    ranks_.clear();
    owners_.clear();
    records_owners_ = false;
  }

 private:
  struct Node {
    SppfKey key;
    PackedId latest = kNo<PackedId>;
  };

  GroupedVector<PositionId, SppfId, Node> nodes_;  // by their ends
  PlainVector<PackedId, PackedNode> packed_nodes_;
  IdVector<HypoId, Hypo> hypos_;
  IdVector<PositionId, std::uint32_t> ranks_;
  PlainVector<PackedId, SppfId> owners_;
  bool records_owners_ = false;
};

}  // namespace espalier::detail
