#include "model/weights.hpp"

#include <cmath>

#include "options/option_table.hpp"
#include "support/access.hpp"

namespace espalier::detail {
namespace {

/// Only C++ can give a negative scale, as it may for a lattice whose scores are costs.
double of_either_sign(const Option& option, std::optional<double> scale) {
  return scale ? std::copysign(option.checked(std::abs(*scale)), *scale) : option(scale);
}

}  // namespace

Weights::Weights(const Scoring& scoring, const Scales& header)
    : model(scoring.model ? &Access::data(*scoring.model) : nullptr),
      grammar(option::kGrammarScale(scoring.grammar_scale)) {
  const auto chosen = [&](std::optional<double> Scales::*scale) {
    return scoring.scales.*scale ? scoring.scales.*scale : header.*scale;
  };
  acoustic = of_either_sign(option::kAcousticScale, chosen(&Scales::acoustic));
  // A negative scale would turn the model's upper bounds into lower ones.
  language = model != nullptr ? option::kLmScale(chosen(&Scales::language))
                              : of_either_sign(option::kLmScale, chosen(&Scales::language));
  word_penalty = option::kWordPenalty(chosen(&Scales::word_penalty));
}

}  // namespace espalier::detail
