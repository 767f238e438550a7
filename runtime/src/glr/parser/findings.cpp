#include "parser/findings.hpp"

#include <set>

namespace espalier::detail {
namespace {

/// Names the sentence's words that the model could not score.
std::vector<Warning> model_warnings(const Result& result, const Weights& weights) {
  if (weights.model == nullptr || weights.model->has_unknown()) return {};
  std::vector<Warning> warnings;
  std::set<std::string_view> named;
  for (const Word& word : result.words) {
    if (weights.model->find(word.text) || !named.insert(word.text).second) continue;
    warnings.push_back(
        {{result.id},
         "not-in-model",
         "the language model lacks \"" + word.text +
             "\" and has no <unk>, so the word scores 10^-100; add it to the model"});
  }
  return warnings;
}

}  // namespace

void Findings::add_work(const Work& work) {
  result.work.new_hypos += work.new_hypos;
  result.work.shifts += work.shifts;
  result.work.searches += work.searches;
}

std::vector<Sentence*> Findings::sentences() {
  std::vector<Sentence*> all;
  if (has_sentence()) all.push_back(&result);
  for (Sentence& sentence : result.alternatives) all.push_back(&sentence);
  for (Sentence& sentence : result.best_trees) all.push_back(&sentence);
  return all;
}

Result Findings::finish(const Weights& weights, SearchSettings::Answers answers,
                        bool is_doubtful) && {
  is_doubtful = is_doubtful && has_sentence();
  // `limit` cannot say "rejected" as well, so a doubtful sentence is withheld.
  if (is_doubtful && limit != nullptr) {
    static_cast<Sentence&>(result) = {};
    result.alternatives.clear();
    result.best_trees.clear();
  } else if (has_sentence()) {
    const Sentence& best = result;
    if (answers.nbest > 0 && result.alternatives.empty()) result.alternatives.push_back(best);
    if (answers.best_trees > 0 && result.best_trees.empty()) result.best_trees.push_back(best);
  }
  if (is_doubtful) result.status = Status::rejected;
  if (limit != nullptr) {
    result.status = Status::limit;
    result.limit = limit;
  }
  result.exact = is_proven && limit == nullptr;
  for (Warning& warning : model_warnings(result, weights))
    result.warnings.push_back(std::move(warning));
  return std::move(result);
}

}  // namespace espalier::detail
