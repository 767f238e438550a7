#include "result/tree_builder.hpp"

#include <memory>

namespace espalier::detail {

// A node's place in preorder is that of its first leaf in postorder, plus its depth.
Tree TreeBuilder::from_postorder(std::span<const Entry> entries) && {
  reserve_large(tree_.entries_, entries.size());
  tree_.entries_.resize(entries.size());
  const auto first_leaves = std::make_unique_for_overwrite<std::uint32_t[]>(entries.size());
  std::size_t depth = 0;  // `first_leaves` is a stack, with one for each ancestor
  for (std::size_t i = entries.size(); i-- > 0;) {
    while (depth > 0 && first_leaves[depth - 1] > i) --depth;
    const auto first_leaf = static_cast<std::uint32_t>(i + 1 - entries[i].size);
    tree_.entries_[first_leaf + depth] = entries[i];
    first_leaves[depth++] = first_leaf;
  }
  return std::move(tree_);
}

}  // namespace espalier::detail
