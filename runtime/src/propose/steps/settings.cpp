#include "steps/settings.hpp"

#include "judge/protection.hpp"
#include "support/usage.hpp"

namespace espalier::detail {

Settings::Settings(const TableData& table, const ParseOptions& given, const Scales& header)
    : SearchSettings(table, given, header),
      options(&given),
      situation(activate(grammar, given)),
      protect(protected_rules(table, given.protect)) {
  if (given.fallback) {
    option::kFragmentCost(given.fallback->fragment_cost);
    option::kSkipCost(given.fallback->skip_cost);
  }
  if (given.repair) {
    option::kMissingCost(given.repair->missing_cost);
    option::kExtraCost(given.repair->extra_cost);
    option::kNearCost(given.repair->near_cost);
    option::kChangeCost(given.repair->change_cost);
    option::kScoreWeight(given.repair->score_weight);
  }
  if (given.repair || !given.protect.empty())
    least_reliability = RepairOptions::kUsualMinimumReliability;
  if (given.reliability && given.reliability->minimum)
    least_reliability = option::kMinReliability(given.reliability->minimum);
}

Settings Settings::for_frames(const TableData& table, const ParseOptions& given) {
  constexpr Option kScaleOfFrames{"for CTC, acoustic-scale", "X", option::kPositive};
  Settings settings(table, given, {});
  kScaleOfFrames(settings.weights.acoustic);
  // An infinite beam is as good as any vast one.
  if (given.ctc.beam != -kImpossible) option::kCtcBeam(given.ctc.beam);
  option::kFrameShift(given.ctc.frame_shift);
  option::kBlankPenalty(given.ctc.blank_penalty);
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

}  // namespace espalier::detail
