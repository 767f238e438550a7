#include "model/weights.hpp"

#include "support/access.hpp"
#include "support/usage.hpp"

namespace espalier::detail {

Weights::Weights(const Scoring& scoring, const Scales& header)
    : model(scoring.model ? &Access::data(*scoring.model) : nullptr),
      acoustic(checked_weight(scoring.scales.acoustic.value_or(header.acoustic.value_or(1)),
                              "acoustic scale", Sign::any)),
      // A negative scale would turn the model's upper bounds into lower ones.
      language(checked_weight(scoring.scales.language.value_or(header.language.value_or(1)),
                              "language scale", model == nullptr ? Sign::any : Sign::not_negative)),
      word_penalty(
          checked_weight(scoring.scales.word_penalty.value_or(header.word_penalty.value_or(0)),
                         "word penalty", Sign::any)),
      grammar(checked_weight(scoring.grammar_scale, "grammar scale", Sign::not_negative)) {}

}  // namespace espalier::detail
