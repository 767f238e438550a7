// Adding up probabilities that are given as logs.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "support/score.hpp"

namespace espalier::detail {

/// For upper bounds, at a fraction of the cost of `exp`: at least exp(x), and within 1% of it down
/// to 2^-300. `x` must be below 700.
inline double exp_or_more(double x) {
  constexpr double kBias = 1023;
  constexpr unsigned kMantissaBits = 52;
  const double exponent = std::max(-300.0, x * std::numbers::log2e) + kBias;
  const auto whole = static_cast<std::int64_t>(exponent);
  const double part = exponent - static_cast<double>(whole);
  // This parabola meets 2^part at 0 and at 1, and lies above it in between.
  constexpr double kBend = 0.3068;
  return std::bit_cast<double>(whole << kMantissaBits) * (1 + part * (1 - kBend + kBend * part));
}

/// It cannot overflow, and costs one `exp` a term.
class LogSum {
 public:
  /// `term` must be finite.
  void add(double term) {
    if (term <= largest_) {
      multiple_ += std::exp(term - largest_);
      return;
    }
    multiple_ = multiple_ == 0 ? 1 : multiple_ * std::exp(largest_ - term) + 1;
    largest_ = term;
  }

  /// `kImpossible` if there are no terms.
  double log() const { return multiple_ > 1 ? largest_ + std::log(multiple_) : largest_; }

 private:
  double largest_ = kImpossible;
  double multiple_ = 0;  // of the largest
};

}  // namespace espalier::detail
