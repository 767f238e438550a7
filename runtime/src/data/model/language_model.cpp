#include "espalier/language_model.hpp"

#include "model/ngram_model.hpp"

namespace espalier {

using detail::NGramModel;

std::size_t LanguageModel::order() const { return data_->order(); }

const std::vector<Warning>& LanguageModel::warnings() const { return data_->warnings(); }

double LanguageModel::score(std::span<const std::string> words) const {
  double total = 0;
  detail::ModelState state = data_->start();
  for (const std::string& word : words) {
    if (word == "<s>" || word == "</s>") continue;
    const NGramModel::Step step = data_->step(state, data_->find(word).value_or(data_->unknown()));
    total += step.score;
    state = step.next;
  }
  return total + data_->step(state, data_->sentence_end()).score;
}

}  // namespace espalier
