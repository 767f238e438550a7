// `std::ranges::equal_range` for contiguous storage. It returns a span, since Clang 14 cannot
// instantiate the subrange of GCC 12's library.
#pragma once

#include <algorithm>
#include <span>

namespace espalier::detail {

template <typename Range, typename Key, typename Projection>
auto equal_span(const Range& sorted, const Key& key, Projection projection) {
  const auto first = std::ranges::lower_bound(sorted, key, {}, projection);
  return std::span(first, std::ranges::upper_bound(first, sorted.end(), key, {}, projection));
}

}  // namespace espalier::detail
