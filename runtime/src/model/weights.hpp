// The score's formula, with every scale decided.
#pragma once

#include "espalier/options.hpp"
#include "model/ngram_model.hpp"

namespace espalier::detail {

struct Weights {
  Weights() = default;
  /// Throws `Error` for scales that the search cannot be exact under.
  Weights(const Scoring& scoring, const Scales& header);

  const NGramModel* model = nullptr;
  double acoustic = 1;
  double language = 1;
  double word_penalty = 0;
  double grammar = 1;
};

}  // namespace espalier::detail
