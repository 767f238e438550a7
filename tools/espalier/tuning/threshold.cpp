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

void Threshold::count(Answer::Kind kind) {
  ++(kind == Answer::Kind::right ? right : kind == Answer::Kind::wrong ? wrong : missing);
}

bool WrongLimit::allows(const Threshold& threshold) const {
  constexpr double kRounding = 1e-12;
  const auto share = [](std::uint64_t part, std::uint64_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
  };
  const double wrong = share(threshold.wrong, utterances);
  const double mixed = std::lerp(wrong, share(threshold.missing, missing_examples), missing_share);
  return std::max(wrong, mixed) <= most + kRounding;
}

Threshold apply_threshold(std::span<const Answer> answers, double reliability) {
  Threshold threshold{reliability};
  for (const Answer& answer : answers) {
    if (answer.reliability >= reliability) threshold.count(answer.kind);
  }
  return threshold;
}

Threshold choose_threshold(std::span<const Answer> answers, const WrongLimit& limit) {
  std::vector<Answer> falling(answers.begin(), answers.end());
  std::ranges::sort(falling, std::greater{}, &Answer::reliability);
  double low = 0;  // the highest reliability that must not pass
  Threshold passed;
  for (const Answer& answer : falling) {
    passed.count(answer.kind);
    if (limit.allows(passed)) continue;
    low = answer.reliability;
    break;
  }
  double high = 1;
  for (const Answer& answer : falling) {
    if (answer.kind == Answer::Kind::right && answer.reliability > low) high = answer.reliability;
  }
  return apply_threshold(answers, short_number_between(low, high));
}

}  // namespace espalier::cli
