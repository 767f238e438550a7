#include "matrix/values.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <string>

#include "support/usage.hpp"

namespace espalier {
namespace {

using Type = MatrixView::Type;

template <class T>
T load_unaligned(const char* bytes) {
  T value{};
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

std::size_t whole_frames(std::size_t values, std::size_t columns) {
  if (columns > 0 && values % columns == 0) return values / columns;
  detail::refuse_usage(std::to_string(values) + " numbers make no whole frames of " +
                       std::to_string(columns) + " columns");
}

/// Tests all the numbers of a 64-bit word at once. Adding what infinity lacks of the largest
/// magnitude carries a NaN into its sign bit, and one more, for a positive number, carries
/// infinity.
[[gnu::always_inline]] inline bool has_carries(const char* bytes, std::size_t size, Type type) {
  struct Lanes {
    std::uint64_t signs;
    std::uint64_t fractions;
  };
  constexpr std::array<Lanes, 4> kLanes = {{{0x8000800080008000U, 0x03FF03FF03FF03FFU},
                                            {0x8000800080008000U, 0x007F007F007F007FU},
                                            {0x8000000080000000U, 0x007FFFFF007FFFFFU},
                                            {0x8000000000000000U, 0x000FFFFFFFFFFFFFU}}};
  const Lanes lanes = kLanes[static_cast<std::size_t>(type)];
  const std::size_t sign_bit = 8 * MatrixView::size_of(type) - 1;
  constexpr std::size_t kBlock = 512;  // Compilers vectorise a loop of fixed length.
  std::uint64_t carries = 0;
  const auto test_block = [&](const char* block) {
    for (std::size_t i = 0; i < kBlock; i += sizeof carries) {
      const auto word = load_unaligned<std::uint64_t>(block + i);
      carries |= (word & ~lanes.signs) + lanes.fractions + ((~word & lanes.signs) >> sign_bit);
    }
  };
  for (; size >= kBlock; size -= kBlock, bytes += kBlock) test_block(bytes);
  std::array<char, kBlock> last{};
  std::memcpy(last.data(), bytes, size);
  test_block(last.data());
  return (carries & lanes.signs) != 0;
}

#ifdef __x86_64__
[[gnu::target("avx2"), gnu::flatten]] bool has_carries_avx2(const char* bytes, std::size_t size,
                                                            Type type) {
  return has_carries(bytes, size, type);
}
#endif

bool has_nan_or_plus_infinity(const char* bytes, std::size_t size, Type type) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return has_carries_avx2(bytes, size, type);
#endif
  return has_carries(bytes, size, type);
}

bool has_no_gaps(const MatrixView& matrix) {
  const auto size = static_cast<std::ptrdiff_t>(MatrixView::size_of(matrix.type));
  const auto runs = [size](std::ptrdiff_t inner, std::size_t count, std::ptrdiff_t outer) {
    return inner == size && outer == size * static_cast<std::ptrdiff_t>(count);
  };
  return runs(matrix.column_stride, matrix.columns, matrix.frame_stride) ||
         runs(matrix.frame_stride, matrix.frames, matrix.column_stride);
}

}  // namespace

MatrixView::MatrixView(std::span<const float> values, std::size_t column_count)
    : MatrixView(values.data(), Type::float32, whole_frames(values.size(), column_count),
                 column_count) {}

MatrixView::MatrixView(std::span<const double> values, std::size_t column_count)
    : MatrixView(values.data(), Type::float64, whole_frames(values.size(), column_count),
                 column_count) {}

MatrixView::MatrixView(const void* values, Type value_type, std::size_t frame_count,
                       std::size_t column_count)
    : data(values),
      type(value_type),
      frames(frame_count),
      columns(column_count),
      frame_stride(static_cast<std::ptrdiff_t>(column_count * size_of(value_type))),
      column_stride(static_cast<std::ptrdiff_t>(size_of(value_type))) {}

double MatrixView::at(std::size_t frame, std::size_t column) const {
  const char* bytes = static_cast<const char*>(data) +
                      static_cast<std::ptrdiff_t>(frame) * frame_stride +
                      static_cast<std::ptrdiff_t>(column) * column_stride;
  if (type == Type::float64) return load_unaligned<double>(bytes);
  if (type == Type::float32) return load_unaligned<float>(bytes);
  const auto bits = load_unaligned<std::uint16_t>(bytes);
  return type == Type::float16 ? detail::from_float16(bits) : detail::from_bfloat16(bits);
}

void detail::check_values(const MatrixView& matrix) {
  const std::size_t size = matrix.frames * matrix.columns * MatrixView::size_of(matrix.type);
  if (size == 0) return;
  if (has_no_gaps(matrix) &&
      !has_nan_or_plus_infinity(static_cast<const char*>(matrix.data), size, matrix.type)) {
    return;
  }
  for (std::size_t frame = 0; frame < matrix.frames; ++frame) {
    for (std::size_t column = 0; column < matrix.columns; ++column) {
      const double value = matrix.at(frame, column);
      if (value < std::numeric_limits<double>::infinity()) continue;
      detail::refuse_malformed(
          "frame " + std::to_string(frame) + " has " +
          (std::isnan(value) ? "NaN" : "plus infinity") + " in column " + std::to_string(column) +
          ", counting from 0; check the model's input, or run it with wider floats");
    }
  }
}

}  // namespace espalier
