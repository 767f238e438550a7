// Sets of small numbers as rows of bits, and many such rows in one flat array.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace espalier::detail {

using Bits = std::span<std::uint64_t>;
using ConstBits = std::span<const std::uint64_t>;

constexpr std::size_t blocks_for(std::size_t bits) { return (bits + 63) / 64; }
constexpr std::uint64_t bit_of(std::size_t index) { return std::uint64_t{1} << (index % 64); }

/// `std::popcount` is a library call unless the build is for processors that have the instruction.
constexpr std::uint64_t count_bits(std::uint64_t bits) {
  bits -= bits >> 1U & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + (bits >> 2U & 0x3333333333333333U);
  return ((bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56U;
}

inline bool test_bit(const std::uint64_t* bits, std::size_t index) {
  return (bits[index / 64] & bit_of(index)) != 0;
}
inline void set_bit(Bits bits, std::size_t index) { bits[index / 64] |= bit_of(index); }

/// Returns whether `into` grew.
inline bool unite(Bits into, ConstBits from) {
  std::uint64_t added = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    added |= from[i] & ~into[i];
    into[i] |= from[i];
  }
  return added != 0;
}

template <class Visit>
void for_each_bit(ConstBits bits, Visit visit) {
  for (std::size_t i = 0; i < bits.size(); ++i) {
    for (std::uint64_t block = bits[i]; block != 0; block &= block - 1) {
      visit(static_cast<std::uint32_t>(i * 64 + std::countr_zero(block)));
    }
  }
}

struct BitMatrix {
  std::uint32_t width = 0;  ///< Blocks in a row.
  std::vector<std::uint64_t> blocks;

  BitMatrix() = default;
  BitMatrix(std::size_t rows, std::size_t columns)
      : width(static_cast<std::uint32_t>(blocks_for(columns))), blocks(rows * width) {}

  std::size_t rows() const { return width == 0 ? 0 : blocks.size() / width; }
  Bits operator[](std::size_t row) { return {blocks.data() + row * width, width}; }
  ConstBits operator[](std::size_t row) const { return {blocks.data() + row * width, width}; }
  bool test(std::size_t row, std::size_t column) const {
    return test_bit(blocks.data() + row * width, column);
  }
};

}  // namespace espalier::detail
