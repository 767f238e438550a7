// Eight bytes at a time in one integer (SWAR). The first byte in memory is the lowest.
#pragma once

#include <cstdint>
#include <cstring>

namespace espalier::detail {

constexpr std::uint64_t in_each_byte(std::uint8_t value) { return value * 0x0101010101010101U; }

inline std::uint64_t eight_bytes(const char* first) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, first, sizeof(bytes));
  return bytes;
}

/// Its lowest set bit, if any, is in the first byte that is below `limit`, which is at most 128.
constexpr std::uint64_t bytes_below(std::uint8_t limit, std::uint64_t bytes) {
  return (bytes - in_each_byte(limit)) & ~bytes & in_each_byte(0x80);
}

}  // namespace espalier::detail
