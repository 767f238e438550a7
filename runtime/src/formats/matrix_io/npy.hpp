// NumPy's .npy format, versions 1 to 3: a Python dictionary that gives the type, the order and the
// shape, and then the numbers as they lay in memory.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "matrix_io/arrays.hpp"

namespace espalier::detail {

struct NpyHeader {
  /// Throws `Error`, with no location, as does `read_array`.
  explicit NpyHeader(ByteSource& bytes);
  NpyHeader(std::string its_type, std::vector<std::uint64_t> its_shape)
      : type(std::move(its_type)), shape(std::move(its_shape)) {}

  /// Whether it is of floats, in two dimensions or more.
  bool holds_matrices() const;
  /// Reads the numbers that follow the header.
  Array read_array(ByteSource& bytes) const;

  std::string type;  ///< Such as "<f4".
  bool is_fortran_order = false;
  std::vector<std::uint64_t> shape;
};

}  // namespace espalier::detail
