// Visits the packed nodes under some nodes so that children come before parents, in one pass and
// with no recursion. Where a cyclic grammar makes that impossible, the packed nodes that stay
// within one strongly connected component are handed over together (Tarjan's algorithm).
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "forest/sppf.hpp"

namespace espalier::detail {

struct Derivation {
  SppfId node;
  PackedId packed;
};

class BottomUp {
 public:
  /// Forgets which nodes were visited.
  void restart(const Sppf& forest) {
    order_.assign(forest.node_count(), kUnseen);
    path_.clear();
    open_.clear();
    cyclic_.clear();
    next_order_ = kUnseen;
  }

  /// Calls `visitor.begin(node)` once for each new node, then `visitor.add(derivation)` for each of
  /// its packed nodes whose children are complete, and `visitor.add_cycle(derivations)` for the
  /// rest of a component's packed nodes.
  template <class Visitor>
  void visit(const Sppf& forest, SppfId root, Visitor& visitor) {
    if (order_[root] != kUnseen) return;
    for (Frame frame = enter(forest, root, visitor);;) {
      if (const SppfId child = advance(forest, frame, visitor); child != kNo<SppfId>) {
        path_.push_back(frame);
        frame = enter(forest, child, visitor);
        continue;
      }
      leave(frame, visitor);
      if (path_.empty()) return;
      frame = path_.back();
      path_.pop_back();
    }
  }

  bool is_complete(SppfId node) const { return order_[node] == kComplete; }
  std::size_t bytes() const { return order_.bytes(); }

 private:
  static constexpr std::uint32_t kUnseen = 0;
  static constexpr std::uint32_t kComplete = UINT32_MAX;

  struct Frame {
    SppfId node;
    PackedId next;
    std::uint32_t lowest;  // the earliest incomplete node that this one reaches
    std::uint32_t open_before;
    std::uint32_t cyclic_before;
  };

  template <class Visitor>
  Frame enter(const Sppf& forest, SppfId node, Visitor& visitor) {
    order_[node] = ++next_order_;
    visitor.begin(node);
    return {node, forest.latest(node), next_order_, static_cast<std::uint32_t>(open_.size()),
            static_cast<std::uint32_t>(cyclic_.size())};
  }

  /// Works through the frame's packed nodes until one has a child that must be entered first.
  template <class Visitor>
  SppfId advance(const Sppf& forest, Frame& frame, Visitor& visitor) {
    for (PackedId id = frame.next; id != kNo<PackedId>; id = forest[id].next) {
      const PackedNode& packed = forest[id];
      frame.next = id;
      std::uint32_t lowest = kComplete;
      if (packed.first != kNo<SppfId>) {
        lowest = order_[packed.first];
        if (lowest == kUnseen) return packed.first;
      }
      if (packed.tail.is_node()) {
        lowest = std::min(lowest, order_[packed.tail.node()]);
        if (lowest == kUnseen) return packed.tail.node();
      }
      if (lowest == kComplete) [[likely]] {
        visitor.add(Derivation{frame.node, id});
      } else {
        frame.lowest = std::min(frame.lowest, lowest);
        cyclic_.push_back({frame.node, id});
      }
    }
    return kNo<SppfId>;
  }

  template <class Visitor>
  void leave(const Frame& frame, Visitor& visitor) {
    if (frame.lowest < order_[frame.node]) {
      order_[frame.node] = frame.lowest;
      open_.push_back(frame.node);
      return;
    }
    if (cyclic_.size() > frame.cyclic_before) {
      visitor.add_cycle(std::span<const Derivation>(cyclic_).subspan(frame.cyclic_before));
      cyclic_.resize(frame.cyclic_before);
    }
    order_[frame.node] = kComplete;
    for (; open_.size() > frame.open_before; open_.pop_back()) order_[open_.back()] = kComplete;
  }

  IdVector<SppfId, std::uint32_t> order_;
  std::vector<Frame> path_;
  std::vector<SppfId> open_;  // left, but part of a component that is not complete
  std::vector<Derivation> cyclic_;
  std::uint32_t next_order_ = kUnseen;
};

}  // namespace espalier::detail
