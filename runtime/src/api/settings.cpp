#include "api/settings.hpp"

#include "support/usage.hpp"

namespace espalier::detail {
namespace {

constexpr double kDefaultBeamWidth = 0.5;

void check_cost(std::optional<double> cost, std::string_view name) {
  checked_weight(cost.value_or(0), name, Sign::not_negative);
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
      confidence_scale(1 / language_unit()) {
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
