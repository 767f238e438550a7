// Stream compaction with no branch on the predicate. Where that is true as often as not, a branch
// would be mispredicted at every other item, which costs several times as much as the copying.
#pragma once

#include <cstddef>
#include <span>

namespace espalier::detail {

/// Moves the items that are `wanted` to the front, in their order, and returns them.
template <class T, class Wanted>
std::span<T> sieve(std::span<T> items, Wanted wanted) {
  std::size_t kept = 0;
  for (const T item : items) {
    items[kept] = item;
    kept += static_cast<std::size_t>(wanted(item));
  }
  return items.first(kept);
}

}  // namespace espalier::detail
