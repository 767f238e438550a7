// Chooses the least reliability to act on, from labelled answers.
#pragma once

#include <cstdint>
#include <span>

namespace espalier::cli {

/// A sentence that would be acted on if its reliability sufficed.
struct Answer {
  double reliability;
  bool is_right;
};

struct Threshold {
  double reliability = 0;
  std::uint64_t right = 0;  ///< Of the answers that pass it.
  std::uint64_t wrong = 0;
};

/// Passes the most right answers that it can with no more than `most_wrong` wrong ones, and lies in
/// the middle of the range that does so. Wrong answers of reliability 1 pass whatever it is.
Threshold choose_threshold(std::span<const Answer> answers, std::uint64_t most_wrong);

}  // namespace espalier::cli
