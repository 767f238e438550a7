// A 64-bit hash that stands for a sequence, where comparing the sequences would cost too much.
#pragma once

#include <cstdint>

namespace espalier::detail {

/// SplitMix64's finaliser.
constexpr std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

struct Digest {
  std::uint64_t value = 0;

  constexpr void add(std::uint64_t element) { value = scrambled(value + scrambled(element + 1)); }
  bool operator==(const Digest&) const = default;
  std::uint64_t hash() const { return value; }
};

}  // namespace espalier::detail
