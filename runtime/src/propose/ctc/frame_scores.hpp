// A matrix's rows as log probabilities in single precision, one at a time. This is all the work
// that a frame costs for each column, so it uses the widest vectors that the processor has.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "espalier/matrix.hpp"

namespace espalier::detail {

class FrameScores {
 public:
  /// What the numbers are is told from the first frames that come after this.
  void restart() { kind_.reset(); }

  /// The row, with `spare` more cells after it for the caller. Valid until the next call.
  std::span<float> read(const MatrixView& matrix, std::size_t frame, std::size_t spare);

 private:
  enum class Kind : std::uint8_t { log_probabilities, probabilities, logits };

  std::span<float> convert(const MatrixView& matrix, std::size_t frame);
  Kind kind_of(const MatrixView& matrix);

  std::optional<Kind> kind_;
  std::vector<float> row_;
};

float largest(std::span<const float> values);

}  // namespace espalier::detail
