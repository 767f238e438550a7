// What a step of a parse hands on: its findings, with the evidence that the judge needs.
#pragma once

#include <vector>

#include "judge/evidence.hpp"
#include "parser/findings.hpp"
#include "steps/settings.hpp"

namespace espalier::detail {

struct Outcome : Findings {
  /// Makes this the best sentence, in place of any other.
  void take(Status status, Candidate best) {
    Findings::take(status, std::move(best.sentence));
    evidence.clear();
    evidence.push_back(std::move(best.evidence));
  }
  /// Makes the lists that were asked for: the best sentence, and then the others of these.
  void list(std::vector<Candidate> sentences, std::vector<Candidate> trees,
            SearchSettings::Answers answers);

  std::vector<Evidence> evidence;  ///< For each of `sentences()`, once a search has ended.
  std::vector<Candidate> rivals;   ///< The next best sentences, and the best one's tied trees.
};

/// Applies the least reliability too.
Result finish(Outcome outcome, const Settings& settings);

}  // namespace espalier::detail
