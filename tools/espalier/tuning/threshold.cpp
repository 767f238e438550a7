#include "tuning/threshold.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace espalier::cli {
namespace {

/// Near the middle, above `low` and not above `high`, with few decimals.
double short_number_between(double low, double high) {
  for (int decimals = 2; decimals < 15; ++decimals) {
    const double scale = std::pow(10.0, decimals);
    const double middle = std::round((low + high) / 2 * scale) / scale;
    if (low < middle && middle <= high) return middle;
  }
  return high;
}

}  // namespace

Threshold choose_threshold(std::span<const Answer> answers, std::uint64_t most_wrong) {
  std::vector<double> wrong;
  for (const Answer& answer : answers) {
    if (!answer.is_right) wrong.push_back(answer.reliability);
  }
  std::ranges::sort(wrong, std::greater{});
  const double low = wrong.size() > most_wrong ? wrong[most_wrong] : 0;
  double high = 1;
  for (const Answer& answer : answers) {
    if (answer.is_right && answer.reliability > low) high = std::min(high, answer.reliability);
  }
  Threshold threshold{short_number_between(low, high)};
  for (const Answer& answer : answers) {
    if (answer.reliability >= threshold.reliability)
      ++(answer.is_right ? threshold.right : threshold.wrong);
  }
  return threshold;
}

}  // namespace espalier::cli
