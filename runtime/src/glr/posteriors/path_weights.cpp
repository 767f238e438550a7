#include "posteriors/path_weights.hpp"

#include "posteriors/log_sum.hpp"

namespace espalier::detail {

void PathWeights::assign(const ScoredLattice& lattice, double scale) {
  lattice_ = &lattice;
  model_ = lattice.weights().model;
  scale_ = scale;
  model_scale_ = scale * lattice.weights().language;
  word_bounds_.assign(lattice.lattice().word_count(), 0);
  finish_bound_ = 0;
  if (model_ == nullptr) return;

  for (const WordId word : IdRange<WordId>{1, raw(word_bounds_.next_id())}) {
    word_bounds_[word] = model_scale_ * model_->ceiling(lattice[word].token);
  }
  finish_bound_ = model_scale_ * model_->ceiling(model_->sentence_end());
  cache_.assign(std::size_t{1} << kCacheBits, {});
}

PathWeights::Move PathWeights::look_up(ModelState state, WordId word) const {
  const bool ends = word == WordId::none;
  const NGramModel::Step step =
      model_->step(state, ends ? model_->sentence_end() : (*lattice_)[word].token);
  const double log = model_scale_ * step.score;
  return {log, exp_or_more(log - (ends ? finish_bound_ : word_bounds_[word])), step.next};
}

}  // namespace espalier::detail
