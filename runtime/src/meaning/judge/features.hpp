// The inputs of the judge's logistic regressions. Each has a weight of the same name in
// weights.inc.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "judge/comparison.hpp"

namespace espalier::detail {

/// Those that are 0 are left out.
using FeatureList = std::vector<std::pair<std::string_view, double>>;

/// For the chance that the words which the sentence keeps were heard rightly. `share` is that of
/// its meaning among the rivals.
FeatureList features_of_hearing(const Comparison& comparison, double share);
/// For the chance that the first choice was wrong here, and the sentence's own path right.
FeatureList features_of_departure(const Comparison& comparison, const Departure& departure);
/// For the chance that the speaker said the sentence's words here, and not what was heard.
FeatureList features_of_change(const Comparison& comparison, const Change& change, double share);

/// The recogniser's highest chance that there was no speech, among the sentence's words.
double no_speech_of(const Comparison& comparison);

}  // namespace espalier::detail
