#include "lattice_io/scores.hpp"

#include <algorithm>
#include <cmath>

#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

double number_at(std::string_view text, const LineReader& lines) {
  const auto number = to_real(text);
  if (number && !std::isnan(*number)) return *number;
  throw lines.error(number ? "a score is not a number (NaN)"
                           : "expected a number such as -1.5, but found " + excerpt(text),
                    text);
}

double as_log(double score, ScoreKind kind) {
  if (kind != ScoreKind::probability) return kind == ScoreKind::log ? score : 0 - score;
  if (score >= 0) return std::log(score);
  throw Error(Error::Kind::malformed, {},
              "a probability is negative; if the scores are logs, say so", {"scores=log"});
}

ScoreKind ScoreGuess::kind_of(std::span<const double> scores) {
  constexpr double kRounding = 1e-3;
  const auto is_positive = [](double score) { return score > kRounding; };
  const auto is_no_probability = [](double score) { return score < 0 || score > 1 + kRounding; };
  const bool are_logs = std::ranges::any_of(scores, is_no_probability);
  if (are_logs && kind_ == ScoreKind::probability && !is_given_) {
    throw Error(
        Error::Kind::malformed, {},
        "the earlier scores looked like probabilities, and these do not; say which they are",
        {"scores=log", "scores=probability"});
  }
  if (!kind_ && are_logs) kind_ = ScoreKind::log;
  if (!kind_ && std::ranges::any_of(scores, is_positive)) kind_ = ScoreKind::probability;
  return kind_.value_or(ScoreKind::log);
}

}  // namespace espalier::detail
