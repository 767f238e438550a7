// How paths are scored.
#pragma once

#include <optional>

#include "espalier/language_model.hpp"
#include "espalier/lattice.hpp"

namespace espalier {

/// score = acoustic scale * acoustic + language scale * language + word penalty * words
///       + grammar scale * rule weights
struct Scoring {
  std::optional<LanguageModel> model;  ///< Replaces the lattice's own language scores.
  Scales scales;                       ///< Where unsaid: the lattice's header, or else 1, 1 and 0.
  double grammar_scale = 1;            ///< Not negative.
};

}  // namespace espalier
