#include "steps/outcome.hpp"

#include <span>

#include "result/shown_words.hpp"

namespace espalier::detail {

void Outcome::list(std::vector<Candidate> sentences, std::vector<Candidate> trees,
                   SearchSettings::Answers answers) {
  const Sentence& best = result;
  const Evidence of_best = evidence[0];
  evidence.resize(1);
  const auto fill = [&](std::vector<Sentence>& list, std::vector<Candidate>& candidates,
                        std::size_t wanted, auto is_best) {
    if (const auto own = std::ranges::find_if(candidates, is_best); own != candidates.end())
      candidates.erase(own);
    candidates.insert(candidates.begin(), {best, of_best});
    list.clear();
    for (Candidate& each : std::span(candidates).first(std::min(wanted, candidates.size()))) {
      list.push_back(std::move(each.sentence));
      evidence.push_back(std::move(each.evidence));
    }
  };
  const auto has_its_words = [&](const Candidate& each) {
    return have_same_words(each.sentence, best);
  };
  fill(result.alternatives, sentences, answers.nbest, has_its_words);
  fill(result.best_trees, trees, answers.best_trees, [&](const Candidate& each) {
    return has_its_words(each) && each.sentence.tree.bracketed() == best.tree.bracketed();
  });
}

/// A sentence whose reliability a budget kept from being worked out is doubtful too.
Result finish(Outcome outcome, const Settings& settings) {
  const auto& asked = settings.options->reliability;
  // Repair's usual minimum would reject every cover, so a cover faces only one that was asked for.
  const bool is_exempt = outcome.result.status == Status::partial && !(asked && asked->minimum);
  const bool is_doubtful =
      settings.lacks_confidence(outcome.result) ||
      (!is_exempt && outcome.result.reliability.value_or(0) < settings.least_reliability);
  return std::move(outcome).finish(settings.weights, settings.answers, is_doubtful);
}

}  // namespace espalier::detail
