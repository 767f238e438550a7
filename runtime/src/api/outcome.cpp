#include "api/outcome.hpp"

#include <fmt/core.h>

#include <set>
#include <span>

#include "result/shown_words.hpp"

namespace espalier::detail {
namespace {

/// A sentence whose figures a budget kept from being worked out is doubtful too.
bool is_doubtful(const Outcome& outcome, const ParseOptions& options, double least_reliability) {
  const Sentence& sentence = outcome.result;
  // Repair's usual minimum would reject every cover, so a cover faces only one that was asked for.
  const bool is_exempt = outcome.found == Outcome::Found::cover &&
                         !(options.reliability && options.reliability->minimum);
  if (!is_exempt && sentence.reliability.value_or(0) < least_reliability) return true;
  return options.confidence && sentence.confidence.value_or(0) < options.confidence->threshold;
}

Status status_of(const Outcome& outcome, bool doubtful) {
  if (outcome.limit != nullptr) return Status::limit;
  if (outcome.found == Outcome::Found::nothing) return Status::no_parse;
  if (doubtful) return Status::rejected;
  if (outcome.found == Outcome::Found::repair) return Status::repaired;
  return outcome.found == Outcome::Found::cover ? Status::partial : Status::parsed;
}

/// Names the sentence's words that the model could not score.
std::vector<Warning> model_warnings(const Result& result, const Weights& weights) {
  if (weights.model == nullptr || weights.model->has_unknown()) return {};
  std::vector<Warning> warnings;
  std::set<std::string_view> named;
  for (const Word& word : result.words) {
    if (weights.model->find(word.text) || !named.insert(word.text).second) continue;
    warnings.push_back({{result.id},
                        "not-in-model",
                        fmt::format("the language model lacks \"{}\" and has no <unk>, so the word "
                                    "scores 10^-100; add it to the model",
                                    word.text)});
  }
  return warnings;
}

}  // namespace

void Outcome::add_work(const Work& work) {
  result.work.new_hypos += work.new_hypos;
  result.work.shifts += work.shifts;
  result.work.searches += work.searches;
}

void Outcome::list(std::vector<Candidate> sentences, std::vector<Candidate> trees,
                   const ParseOptions& options) {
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
  fill(result.alternatives, sentences, options.nbest, has_its_words);
  fill(result.best_trees, trees, options.best_trees, [&](const Candidate& each) {
    return has_its_words(each) && each.sentence.tree.bracketed() == best.tree.bracketed();
  });
}

std::vector<Sentence*> Outcome::sentences() {
  std::vector<Sentence*> all;
  if (found != Found::nothing) all.push_back(&result);
  for (Sentence& sentence : result.alternatives) all.push_back(&sentence);
  for (Sentence& sentence : result.best_trees) all.push_back(&sentence);
  return all;
}

Result finish(Outcome outcome, const ParseOptions& options, const Weights& weights,
              double least_reliability) {
  Result& result = outcome.result;
  const bool has_sentence = outcome.found != Outcome::Found::nothing;
  const bool doubtful = has_sentence && is_doubtful(outcome, options, least_reliability);
  result.status = status_of(outcome, doubtful);
  result.exact = outcome.is_proven && outcome.limit == nullptr;
  if (outcome.limit != nullptr) result.limit = outcome.limit;

  // `limit` cannot say "rejected" as well, so a doubtful sentence is withheld.
  if (doubtful && outcome.limit != nullptr) {
    static_cast<Sentence&>(result) = {};
    result.alternatives.clear();
    result.best_trees.clear();
  } else if (has_sentence) {
    const Sentence& best = result;
    if (options.nbest > 0 && result.alternatives.empty()) result.alternatives.push_back(best);
    if (options.best_trees > 0 && result.best_trees.empty()) result.best_trees.push_back(best);
  }
  for (Warning& warning : model_warnings(result, weights))
    result.warnings.push_back(std::move(warning));
  return std::move(result);
}

}  // namespace espalier::detail
