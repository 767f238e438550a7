// What the searches of one parse found, and the one place where that becomes a result.
#pragma once

#include <vector>

#include "espalier/result.hpp"
#include "parser/search_settings.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

struct Findings {
  /// Makes this the best sentence, in place of any other.
  void take(Status status, Sentence best) {
    result.status = status;
    static_cast<Sentence&>(result) = std::move(best);
  }
  bool has_sentence() const { return result.status != Status::no_parse; }
  void add_work(const Work& work);
  /// The best sentence, if there is one, and those of the lists.
  std::vector<Sentence*> sentences();

  /// Does the step, and notes if a budget runs out in it.
  void within_budget(auto step) {
    try {
      step();
    } catch (const OutOfBudget& reason) {
      if (limit == nullptr) limit = reason.what;
    }
  }

  /// Sets `exact` and `limit`, and rejects a sentence that is doubtful.
  Result finish(const Weights& weights, SearchSettings::Answers answers = {},
                bool is_doubtful = false) &&;

  Result result;                     ///< Its status is how the sentence was found.
  std::vector<Sentence> runners_up;  ///< The next best sentences, if they were sought.
  std::vector<Sentence> ties;        ///< Likewise, the best one's other trees of the same score.
  bool is_proven = true;             ///< Whether no search left out anything that could be better.
  const char* limit = nullptr;       ///< The budget that ran out.
};

}  // namespace espalier::detail
