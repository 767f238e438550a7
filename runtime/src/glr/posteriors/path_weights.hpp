// A lattice's scores as log probabilities, up to a constant, with the model applied.
//
// A lattice has few pairs of words and has each many times, so the model's answers are cached.
#pragma once

#include <vector>

#include "graph/scored_lattice.hpp"
#include "support/id_index.hpp"

namespace espalier::detail {

class PathWeights {
 public:
  struct Move {
    double log;
    double discount;  ///< At least the ratio of the model's part to its upper bound.
    ModelState state;
  };

  /// A path's probability is in proportion to exp(scale * score). Refers to the lattice.
  void assign(const ScoredLattice& lattice, double scale);

  const ScoredLattice& lattice() const { return *lattice_; }
  const NGramModel* model() const { return model_; }
  ModelState start() const { return lattice_->weights().start(); }

  Move take(ModelState state, const ScoredArc& arc) {
    Move move = arc.word == WordId::none ? Move{0, 1, state} : say(state, arc.word);
    move.log += scale_ * arc.score;
    return move;
  }
  /// At least the log of taking the arc, whatever the history.
  double upper_bound(const ScoredArc& arc) const {
    return scale_ * arc.score + word_bounds_[arc.word];
  }

  /// The model's part. Saying `none` ends the sentence.
  Move say(ModelState state, WordId word) {
    if (model_ == nullptr) return {0, 1, state};
    const Question question{state, word};
    Answer& answer = cache_[question.hash() >> (64 - kCacheBits)];
    if (answer.question != question) answer = {question, look_up(state, word)};
    return answer.move;
  }
  double finish(ModelState state) { return say(state, WordId::none).log; }
  double finish_bound() const { return finish_bound_; }

 private:
  static constexpr unsigned kCacheBits = 10;

  using Question = IdPair<ModelState, WordId>;
  struct Answer {
    Question question{{}, kNo<WordId>};
    Move move{};
  };

  Move look_up(ModelState state, WordId word) const;

  const ScoredLattice* lattice_ = nullptr;
  const NGramModel* model_ = nullptr;
  double scale_ = 1;
  double model_scale_ = 1;
  IdVector<WordId, double> word_bounds_;  // 0 for silence
  double finish_bound_ = 0;
  std::vector<Answer> cache_;
};

}  // namespace espalier::detail
