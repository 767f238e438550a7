#include "forest/tree_count.hpp"

#include "forest/bottom_up.hpp"

namespace espalier::detail {
namespace {

struct Counter {
  const Sppf& forest;
  const std::function<BigCount(HypoId)>& paths;
  Meter& meter;
  IdVector<SppfId, BigCount> counts;
  BigCount product;
  bool is_infinite = false;

  void begin(SppfId /*node*/) { meter.tick(counts.bytes()); }

  void add(Derivation derivation) {
    if (is_infinite) return;
    const auto [first, tail, next] = forest[derivation.packed];
    BigCount& count = counts[derivation.node];
    if (tail.is_hypo()) {
      count += paths(tail.hypo());
    } else if (first == kNo<SppfId>) {
      ++count;
    } else if (tail.is_node()) {
      count += multiply(product, counts[first], counts[tail.node()]);
    } else {
      count += counts[first];
    }
  }

  // Every node has some tree, so any cycle under a root gives trees without end.
  void add_cycle(std::span<const Derivation> /*derivations*/) { is_infinite = true; }
};

}  // namespace

std::string count_trees(const Sppf& forest, std::span<const SppfId> roots,
                        const std::function<BigCount(HypoId)>& paths, Meter& meter) {
  Counter counter{forest, paths, meter, IdVector<SppfId, BigCount>(forest.node_count())};
  BottomUp walk;
  walk.restart(forest);
  BigCount total;
  for (const SppfId root : roots) {
    walk.visit(forest, root, counter);
    total += counter.counts[root];
  }
  return counter.is_infinite ? "infinite" : total.str();
}

}  // namespace espalier::detail
