// What the searches of one parse found, and the one place where that becomes a status.
#pragma once

#include <vector>

#include "espalier/result.hpp"
#include "judge/evidence.hpp"
#include "model/weights.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

struct Outcome {
  enum class Found : std::uint8_t { nothing, parse, cover, repair };

  /// Makes this the best sentence, in place of any other.
  void take(Found kind, Candidate best) {
    found = kind;
    static_cast<Sentence&>(result) = std::move(best.sentence);
    evidence.clear();
    evidence.push_back(std::move(best.evidence));
  }
  /// Makes the lists that the options ask for: the best sentence, and then the others of these.
  void list(std::vector<Candidate> sentences, std::vector<Candidate> trees,
            const ParseOptions& options);
  void add_work(const Work& work);
  /// The best sentence, if there is one, and those of the lists.
  std::vector<Sentence*> sentences();

  Result result;                   ///< All but `status`, `exact` and `limit`.
  std::vector<Evidence> evidence;  ///< For each of `sentences()`, once a search has ended.
  std::vector<Candidate> rivals;   ///< The next best sentences, and the best one's tied trees.
  Found found = Found::nothing;
  bool is_proven = true;        ///< Whether no search left out anything that could be better.
  const char* limit = nullptr;  ///< The budget that ran out.
};

/// Does the step, and notes if a budget runs out in it.
template <class Step>
void within_budget(Outcome& outcome, Step step) {
  try {
    step();
  } catch (const OutOfBudget& reason) {
    if (outcome.limit == nullptr) outcome.limit = reason.what;
  }
}

/// Sets `status`, `exact` and `limit`, and applies the thresholds.
Result finish(Outcome outcome, const ParseOptions& options, const Weights& weights,
              double least_reliability = 0);

}  // namespace espalier::detail
