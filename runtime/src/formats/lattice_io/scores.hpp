// Scores in formats that do not say what kind they are.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "espalier/lattice_io.hpp"
#include "input/line_reader.hpp"

namespace espalier::detail {

/// Throws `Error` at `text`, which is a part of the last line, unless it is a number.
double number_at(std::string_view text, const LineReader& lines);

/// Throws `Error` for a negative probability.
double as_log(double score, ScoreKind kind);

/// Decides once for a file: probabilities if its scores lie between 0 and 1, or else logs. Zeros
/// alone are logs, and decide nothing.
class ScoreGuess {
 public:
  explicit ScoreGuess(std::optional<ScoreKind> given)
      : kind_(given), is_given_(given.has_value()) {}

  /// Throws `Error` for scores that prove an earlier guess wrong.
  ScoreKind kind_of(std::span<const double> scores);

 private:
  std::optional<ScoreKind> kind_;
  bool is_given_;
};

}  // namespace espalier::detail
