// The numbers of a matrix: 16-bit floats, and the check that each is one that a search can use.
#pragma once

#include <bit>
#include <cstdint>

#include "espalier/matrix.hpp"

namespace espalier::detail {

inline float from_bfloat16(std::uint16_t bits) {
  return std::bit_cast<float>(std::uint32_t{bits} << 16U);
}

/// Moves the fields into place; the product then corrects the exponent's bias, subnormals included.
inline float from_float16(std::uint16_t bits) {
  const std::uint32_t sign = (bits & 0x8000U) << 16U;
  const std::uint32_t fields = (bits & 0x7FFFU) << 13U;
  const std::uint32_t magnitude =
      fields >= 0x0F800000U ? fields | 0x7F800000U
                            : std::bit_cast<std::uint32_t>(std::bit_cast<float>(fields) * 0x1p112F);
  return std::bit_cast<float>(sign | magnitude);
}

/// Throws `Error`, naming the frame, for NaN or plus infinity. Minus infinity is the log of 0.
void check_values(const MatrixView& matrix);

}  // namespace espalier::detail
