#include "graph/scored_lattice.hpp"

#include <algorithm>

#include "lattice/spellings.hpp"

namespace espalier::detail {

void ScoredLattice::assign(const Lattice& lattice, const ActiveGrammar& grammar,
                           const Weights& weights, bool may_push_words,
                           std::span<const WordMatch> matches) {
  lattice_ = &lattice;
  grammar_ = &grammar;
  weights_ = weights;
  lexemes_.assign(1, {});
  for (const WordId word : word_ids(lattice)) {
    const WordMatch match = raw(word) < matches.size() ? matches[raw(word)] : WordMatch::any;
    lexemes_.emplace_back(lattice.spelling(word), grammar, weights, match);
  }
  has_hesitations_ =
      grammar.hesitation_phrases && std::ranges::any_of(lexemes_, [](const Lexeme& word) {
        return word.hesitation != kNo<HesitationWord>;
      });
  scores_fillers_ = weights.model != nullptr && lattice.has_fillers();
  may_push_words_ = may_push_words;
  narrow({lattice.start(), lattice.end()});
}

[[gnu::flatten]] void ScoredLattice::narrow(Stretch stretch) {
  stretch_ = stretch;
  origins_.clear();
  sample_.reset();
  arc_count_ = lattice_->arcs_from(stretch.last).data() - lattice_->arcs_from(stretch.first).data();
  nodes_.assign(raw(stretch.last) - raw(stretch.first) + 3, {0, kNo<WordId>});
  pushes_words_ = may_push_words_ && find_words_on_nodes();
  arcs_.clear();
  arcs_.reserve(arc_count_ + 1);
  if (pushes_words_) {
    for (const GraphNode node : word_out_of_.ids()) nodes_[node].word_into = word_out_of_[node];
  }
  pushes_words_ ? add_all_arcs<true>() : add_all_arcs<false>();
  nodes_.back().first_arc = static_cast<std::uint32_t>(arcs_.size());
  if (!has_hesitations_) return;
  sample_ = take_sample();  // of the words as they were heard
  add_skip_arcs();
}

/// A lattice with one path gains nothing from pushing its words.
bool ScoredLattice::find_words_on_nodes() {
  if (has_one_path()) return false;
  word_out_of_.assign(node_count(), WordId::none);
  for (const GraphNode node : IdRange<GraphNode>{1, node_count()}) {
    const std::span<const Arc> arcs = arcs_from(node);
    if (arcs.empty()) continue;
    word_out_of_[node] = arcs[0].word;
    if (std::ranges::any_of(arcs, [&](const Arc& arc) { return arc.word != arcs[0].word; }))
      return false;
  }
  return true;
}

template <bool kPushes>
void ScoredLattice::add_all_arcs() {
  const Weights weights = weights_;  // a copy can stay in registers while arcs are written
  const Arc way_in{.to = stretch_.first};
  add_arcs<kPushes>(kFirst, {&way_in, 1}, kNo<ArcId>, weights);
  for (const GraphNode node : IdRange<GraphNode>{1, node_count()}) {
    const std::span<const Arc> arcs = arcs_from(node);
    const ArcId first =
        arcs.empty() ? kNo<ArcId> : static_cast<ArcId>(arcs.data() - lattice_->arcs().data());
    add_arcs<kPushes>(node, arcs, first, weights);
  }
}

template <bool kPushes>
void ScoredLattice::add_arcs(GraphNode from, std::span<const Arc> arcs, ArcId first,
                             const Weights& weights) {
  begin_node(from);
  const std::uint32_t offset = raw(stretch_.first) - 1;
  const double word_penalty = on_grid(weights.word_penalty);
  std::uint32_t number = raw(first);
  for (const Arc& arc : arcs) {
    const GraphNode to{raw(arc.to) - offset};
    const ArcId id{number++};
    const WordId word = kPushes ? nodes_[to].word_into : arc.word;
    double score = weights.of_arc(arc.acoustic, arc.language);
    if (scores_fillers_) score += on_grid(weights.language * filler_score(id));
    if (word == WordId::none) {
      silent_.add({to, word, id, false, false, score});
    } else {
      arcs_.add({to, word, id, false, false, score + word_penalty});
    }
    if constexpr (!kPushes) note_word_into(to, word);
  }
  end_node();
}

/// A noise that the model lists gets its unigram score, and leaves the history alone.
double ScoredLattice::filler_score(ArcId arc) const {
  if (arc == kNo<ArcId> || lattice_->filler(raw(arc)).empty()) return 0;
  const std::optional<Token> token = weights_.model->find(lattice_->filler(raw(arc)));
  return token ? weights_.model->step(ModelState{raw(NGram::empty)}, *token).score : 0;
}

Word ScoredLattice::word_at(std::span<const ScoredArc* const> path, std::size_t index) const {
  ArcId id = path[index]->id;
  // A pushed word is that of the next arc. Where the path stops short, any arc onward has it.
  if (pushes_words_)
    id = index + 1 < path.size() ? path[index + 1]->id : arcs(path[index]->to)[0].id;
  Word word{.text = std::string(lexemes_[path[index]->word].text), .arc = raw(id)};
  const Arc& arc = lattice_->arcs()[raw(id)];
  if (lattice_->has_times()) word.time = {lattice_->time(arc.from), lattice_->time(arc.to)};
  return word;
}

Sentence ScoredLattice::sentence(std::span<const ScoredArc* const> path) const {
  Sentence sentence;
  Score& score = sentence.score;
  sentence.arcs.reserve(path.size());
  reserve_large(sentence.words, path.size());
  ModelScore model(weights_);
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (path[i]->word != WordId::none) {
      sentence.words.push_back(word_at(path, i));
      model.add(lexemes_[path[i]->word].token);
    }
    if (path[i]->skips_hesitation) score.language -= grammar_->hesitation_cost;
    if (path[i]->id == kNo<ArcId>) continue;
    const Arc& arc = lattice_->arcs()[sentence.arcs.emplace_back(raw(path[i]->id))];
    score.acoustic += arc.acoustic;
    if (weights_.model == nullptr) score.language += arc.language;
    if (scores_fillers_) score.language += filler_score(path[i]->id);
  }
  score.language += model.finish();
  score.total = weights_.total(score, sentence.words.size());
  return sentence;
}

std::vector<bool> find_hesitations(const ScoredLattice& lattice, std::span<const WordId> words) {
  if (!lattice.grammar().hesitation_phrases) return std::vector<bool>(words.size());
  std::vector<HesitationWord> parts;
  parts.reserve(words.size());
  for (const WordId word : words) parts.push_back(lattice[word].hesitation);
  return find_hesitations(*lattice.grammar().hesitation_phrases, parts);
}

IdVector<NodeId, std::uint32_t> word_depths(const Lattice& lattice) {
  IdVector<NodeId, std::uint32_t> depths(lattice.node_count());
  for (const Arc& arc : lattice.arcs()) {
    depths[arc.to] =
        std::max(depths[arc.to], depths[arc.from] + (arc.word == WordId::none ? 0 : 1));
  }
  return depths;
}

}  // namespace espalier::detail
