#include "search/scored_lattice.hpp"

#include "support/score.hpp"

namespace espalier::detail {

[[gnu::flatten]] void ScoredLattice::assign(const Lattice& lattice, const ActiveGrammar& grammar,
                                            const Weights& weights, bool may_say_words_early) {
  lattice_ = &lattice;
  grammar_ = &grammar;
  weights_ = weights;
  lexemes_.assign(1, {});
  for (const WordId word : IdRange<WordId>{1, static_cast<std::uint32_t>(lattice.word_count())}) {
    lexemes_.emplace_back(lattice.spelling(word), grammar, weights);
  }
  says_words_early_ = may_say_words_early && find_words_on_nodes();

  const auto nodes = static_cast<std::uint32_t>(lattice.node_count());
  points_.assign(nodes + 2, {0, kNo<WordId>});
  steps_.clear();
  steps_.reserve(lattice.arcs().size() + 1);
  const Arc way_in{.to = lattice.start()};
  add_steps(kFirst, {&way_in, 1}, kNo<ArcId>);
  for (const NodeId node : IdRange<NodeId>{0, nodes}) {
    const std::span<const Arc> arcs = lattice.arcs_from(node);
    add_steps(PointId{raw(node) + 1}, arcs,
              static_cast<ArcId>(arcs.data() - lattice.arcs().data()));
  }
  points_.back().first_step = static_cast<std::uint32_t>(steps_.size());
}

/// A lattice with one path gains nothing from saying its words early.
bool ScoredLattice::find_words_on_nodes() {
  if (has_one_path()) return false;
  word_out_of_.assign(lattice_->node_count(), WordId::none);
  for (const NodeId node : word_out_of_.ids()) {
    const std::span<const Arc> arcs = lattice_->arcs_from(node);
    if (arcs.empty()) continue;
    word_out_of_[node] = arcs[0].word;
    if (std::ranges::any_of(arcs, [&](const Arc& arc) { return arc.word != arcs[0].word; }))
      return false;
  }
  return true;
}

[[gnu::always_inline]] inline void ScoredLattice::add_step(Steps& list, Step step) {
  list.add(step);
  WordId& into = points_[step.to].word_into;
  into = into == kNo<WordId> || into == step.word ? step.word : WordId::none;
}

void ScoredLattice::add_steps(PointId from, std::span<const Arc> arcs, ArcId first) {
  points_[from].first_step = static_cast<std::uint32_t>(steps_.size());
  if (points_[from].word_into == kNo<WordId>) points_[from].word_into = WordId::none;
  const double language_scale = weights_.model == nullptr ? weights_.language : 0;

  silent_.clear();
  std::uint32_t number = raw(first);
  for (const Arc& arc : arcs) {
    const PointId to{raw(arc.to) + 1};
    const ArcId id{number++};
    const WordId word = says_words_early_ ? word_out_of_[arc.to] : arc.word;
    const double score = weights_.acoustic * arc.acoustic + language_scale * arc.language;
    if (word == WordId::none) {
      add_step(silent_, {to, word, id, false, on_grid(score)});
      continue;
    }
    add_step(steps_, {to, word, id, false, on_grid(score) + on_grid(weights_.word_penalty)});
    if (lexemes_[word].is_hesitation) {
      const double cost = weights_.language * grammar_->hesitation_cost;
      add_step(silent_, {to, WordId::none, id, true, on_grid(score) - on_grid(cost)});
    }
  }
  for (const Step& step : silent_.view()) steps_.add(step);
}

}  // namespace espalier::detail
