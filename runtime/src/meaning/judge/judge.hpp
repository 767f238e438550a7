// Reliability: the chance that a sentence's meaning is the one meant.
//
//   reliability = share * P(the hearing is right) * product over stretches of P(it was misheard)
//
// A stretch is a change by the search, or a departure of its path from the first choice.
//
// The share is the meaning's part of a softmax over the best few sentences. Every other factor is a
// logistic regression over the features of features.hpp. Their weights are the table in
// weights.inc, which tools/bench/fit.py writes. So each change is judged where it stands, however
// long the sentence is, and the low factors say which words are in doubt. A broken rule (rules.cpp)
// gives 0.
#pragma once

#include <span>
#include <vector>

#include "judge/comparison.hpp"

namespace espalier::detail {

/// Gives each sentence its reliability and its doubts; `evidence` has an entry for each. The first
/// is the answer. Its figure depends on `rivals`, and not on the sentences that are listed after
/// it.
void judge_sentences(const JudgeTerms& terms, std::span<Sentence* const> sentences,
                     std::span<const Evidence> evidence, std::span<const Candidate> rivals);

/// A doubt for each place where a rule is broken.
std::vector<Doubt> broken_rules(const Comparison& comparison);

/// Whether a change gives the sentence a skip word that was not heard.
bool writes_skip_word(const Sentence& sentence, const Change& change);

}  // namespace espalier::detail
