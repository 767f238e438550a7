// The score's formula, with every scale decided.
#pragma once

#include "espalier/result.hpp"
#include "espalier/scoring.hpp"
#include "model/ngram_model.hpp"
#include "support/score.hpp"

namespace espalier::detail {

struct Weights {
  Weights() = default;
  /// Throws `Error` for scales that the search cannot be exact under.
  Weights(const Scoring& scoring, const Scales& header);

  struct ModelStep {
    double score;  ///< Scaled, and on the grid.
    ModelState next;
  };

  /// What an arc of the input adds, but for the word penalty and the model. On the grid.
  double of_arc(double acoustic_score, double language_score) const {
    return on_grid(acoustic * acoustic_score + (model == nullptr ? language * language_score : 0));
  }
  double total(const Score& parts, std::size_t words) const {
    return acoustic * parts.acoustic + language * parts.language +
           word_penalty * static_cast<double>(words) + grammar * parts.grammar;
  }

  bool operator==(const Weights&) const = default;

  // With no model there is one state, and every step scores 0.
  Token token(std::string_view word) const {
    return model != nullptr ? model->find(word).value_or(model->unknown()) : Token{};
  }
  ModelState start() const { return model != nullptr ? model->start() : ModelState{}; }
  ModelStep step(ModelState state, Token word) const {
    if (model == nullptr) return {0, state};
    const NGramModel::Step next = model->step(state, word);
    return {on_grid(language * next.score), next.next};
  }
  double finish(ModelState state) const {
    return model != nullptr ? step(state, model->sentence_end()).score : 0;
  }

  const NGramModel* model = nullptr;
  double acoustic = 1;
  double language = 1;
  double word_penalty = 0;
  double grammar = 1;
};

/// The model's unscaled score of a sentence, for its `Score::language`; 0 with no model.
class ModelScore {
 public:
  explicit ModelScore(const Weights& weights) : model_(weights.model), state_(weights.start()) {}

  void add(Token word) {
    if (model_ == nullptr) return;
    const NGramModel::Step step = model_->step(state_, word);
    score_ += step.score;
    state_ = step.next;
  }
  double finish() {
    if (model_ != nullptr) add(model_->sentence_end());
    return score_;
  }

 private:
  const NGramModel* model_;
  ModelState state_;
  double score_ = 0;
};

}  // namespace espalier::detail
