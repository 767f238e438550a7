// Filling an array of many megabytes costs more in page faults than in work, unless the system is
// told to give it huge pages.
#pragma once

#include <cstddef>
#include <span>

namespace espalier::detail {

/// Only a hint, and none for a small block.
void prefer_huge_pages(void* block, std::size_t bytes);

/// For a vector that the input may make very long.
template <class Vector>
void reserve_large(Vector& vector, std::size_t count) {
  if (count <= vector.capacity()) return;
  vector.reserve(count);
  prefer_huge_pages(vector.data(), std::span(vector.data(), count).size_bytes());
}

}  // namespace espalier::detail
