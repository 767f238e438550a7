// What the searches of one parse found, and the one place where that becomes a status.
#pragma once

#include <vector>

#include "espalier/result.hpp"
#include "model/weights.hpp"

namespace espalier::detail {

struct Outcome {
  enum class Found : std::uint8_t { nothing, parse, cover };

  /// Makes this the best sentence, in place of any other.
  void take(Found kind, Sentence sentence) {
    found = kind;
    static_cast<Sentence&>(result) = std::move(sentence);
  }
  void add_work(const Work& work);
  /// The best sentence, if there is one, and those of the lists.
  std::vector<Sentence*> sentences();

  Result result;  ///< All but `status`, `exact` and `limit`.
  Found found = Found::nothing;
  bool is_proven = true;        ///< Whether no search left out anything that could be better.
  const char* limit = nullptr;  ///< The budget that ran out.
};

/// Sets `status`, `exact` and `limit`, and applies the threshold.
Result finish(Outcome outcome, const ParseOptions& options, const Weights& weights);

}  // namespace espalier::detail
