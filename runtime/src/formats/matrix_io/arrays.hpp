// What a format of matrices provides: arrays, each of which is one matrix or a batch of them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "espalier/matrix.hpp"
#include "input/byte_source.hpp"

namespace espalier::detail {

struct Array {
  std::shared_ptr<const void> owner;
  std::vector<MatrixView> matrices;
};

/// One frame after another.
inline Array array_of(std::vector<float> values, std::size_t columns) {
  auto owner = std::make_shared<const std::vector<float>>(std::move(values));
  return {owner, {MatrixView(*owner, columns)}};
}

class ArrayReader {
 public:
  virtual ~ArrayReader() = default;
  /// Sets `key` as soon as it is known, if the array has one. After it has thrown `Error`, the next
  /// call goes on with the following array.
  virtual std::optional<Array> next(std::string& key) = 0;
};

// The source must outlive the reader.
std::unique_ptr<ArrayReader> open_npy(ByteSource& bytes);
std::unique_ptr<ArrayReader> open_npz(ByteSource& bytes);
std::unique_ptr<ArrayReader> open_kaldi_matrices(ByteSource& bytes);
/// Kaldi's text archives, JSON and delimited text. The source must be `narrowed`.
std::unique_ptr<ArrayReader> open_text_matrices(ByteSource& bytes);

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
