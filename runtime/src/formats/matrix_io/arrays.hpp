// What a format of matrices provides: arrays, each of which is one matrix or a batch of them.
#pragma once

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

}  // namespace espalier::detail
