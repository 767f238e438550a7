#include "api/settings.hpp"

#include <fmt/core.h>

#include "judge/protection.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

constexpr double kDefaultBeamWidth = 0.5;

void check_cost(std::optional<double> cost, std::string_view name) {
  checked_weight(cost.value_or(0), name, Sign::not_negative);
}

/// Searches over sounds add these up in single precision.
constexpr double kLargestPositive = 1e6;

void check_positive(std::optional<double> value, std::string_view name) {
  if (!value || (*value >= 1 / kLargestPositive && *value <= kLargestPositive)) return;
  refuse_usage(fmt::format("the {} is {}; give a number from 1e-6 to 1e6", name, *value));
}

}  // namespace

Settings::Settings(const TableData& table, const ParseOptions& given, const Scales& header)
    : options(&given),
      grammar(table, given),
      weights(given.scoring, header),
      is_language_scale_given(given.scoring.scales.language || header.language),
      beam_width(
          checked(given.beam.width.value_or(kDefaultBeamWidth), "beam width", Sign::not_negative)),
      lambda(checked(given.beam.lambda.value_or(language_unit() * BeamOptions::kLambdaPerScale),
                     "lambda", Sign::not_negative)),
      confidence_scale(1 / language_unit()),
      protect(protected_rules(table, given.protect)) {
  check_cost(given.hesitation_cost, "hesitation cost");
  if (given.confidence) {
    check_cost(given.confidence->scale, "confidence scale");
    confidence_scale = given.confidence->scale.value_or(confidence_scale);
    checked_share(given.confidence->threshold, "confidence threshold");
  }
  if (given.fallback) {
    check_cost(given.fallback->fragment_cost, "fragment cost");
    check_cost(given.fallback->skip_cost, "skip cost");
  }
  if (given.repair || !given.protect.empty())
    least_reliability = RepairOptions::kUsualMinimumReliability;
  if (given.repair) {
    check_positive(given.repair->missing_cost, "cost of a missing unit");
    check_positive(given.repair->extra_cost, "cost of an extra unit");
    check_positive(given.repair->near_cost, "cost of a near unit");
    check_positive(given.repair->change_cost, "cost of a changed unit");
    check_positive(given.repair->score_weight, "score weight");
  }
  if (given.reliability && given.reliability->minimum) {
    least_reliability = checked_share(*given.reliability->minimum, "minimum reliability");
  }
}

Settings Settings::for_frames(const TableData& table, const ParseOptions& given) {
  Settings settings(table, given, {});
  check_positive(settings.weights.acoustic, "acoustic scale");
  check_positive(given.ctc.beam.value_or(1) > kLargestPositive ? 1 : given.ctc.beam, "CTC beam");
  check_positive(given.ctc.frame_shift, "frame shift");
  if (std::abs(checked(given.ctc.blank_penalty, "blank penalty", Sign::any)) > kLargestPositive) {
    refuse_usage("the blank penalty is vast; give a few nats");
  }
  if (given.count || given.fallback || given.repair) {
    refuse_usage(
        "counting, the fallback and repair need words; CTC posteriors always get the nearest "
        "sentence, so leave them out");
  }
  if (given.confidence && given.confidence->threshold > 0) {
    refuse_usage(
        "CTC posteriors give no confidence; set a minimum reliability in place of the threshold");
  }
  return settings;
}

double Settings::nat(const ScoredLattice& lattice) const {
  // A word's log posterior is never this low on average, and its log likelihood seldom higher.
  constexpr double kRawScore = 30;
  // Recognisers weigh their models by 6 to 15 against such scores.
  constexpr double kUsualScale = 10;
  const bool is_raw = !is_language_scale_given && takes_time(lattice.lattice()) &&
                      lattice.sample().acoustic_per_word > kRawScore;
  return is_raw ? kUsualScale : language_unit();
}

}  // namespace espalier::detail
