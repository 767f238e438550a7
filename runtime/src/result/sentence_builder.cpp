#include "result/sentence_builder.hpp"

#include <fmt/format.h>

#include <set>

namespace espalier::detail {
namespace {

double model_score(const ScoredLattice& lattice, std::span<const Step* const> path, bool is_whole) {
  const NGramModel& model = *lattice.weights().model;
  ModelState state = model.start();
  double score = 0;
  for (const Step* step : path) {
    if (step->word == WordId::none) continue;
    const NGramModel::Step next = model.step(state, lattice[step->word].token);
    score += next.score;
    state = next.next;
  }
  return is_whole ? score + model.step(state, model.sentence_end()).score : score;
}

/// The arc that has the word of `path[i]`.
ArcId arc_of_word(const ScoredLattice& lattice, std::span<const Step* const> path, std::size_t i) {
  if (!lattice.says_words_early()) return path[i]->arc;
  // Where the path stops short, any arc out of its last point has the word.
  return i + 1 < path.size() ? path[i + 1]->arc : lattice.steps(path[i]->to).front().arc;
}

void add_word(std::vector<Word>& words, const ScoredLattice& scored, WordId word, ArcId id) {
  const Lattice& lattice = scored.lattice();
  const Arc& arc = lattice.arcs()[raw(id)];
  Word& result = words.emplace_back();
  result.text.append(scored[word].text);
  result.arc = raw(id);
  if (lattice.has_times()) result.time = {lattice.time(arc.from), lattice.time(arc.to)};
}

}  // namespace

double add_tree(const TableData& table, const ItemForest& forest, const FlatTree& tree,
                TreeBuilder& out, const std::function<void(HypoId)>& say) {
  constexpr ItemId kClose = kNo<ItemId>;
  double weights = 0;
  auto next = tree.alternatives.begin();
  for (std::vector<ItemId> pending{tree.root}; !pending.empty();) {
    const ItemId item = pending.back();
    pending.pop_back();
    if (item == kClose) {
      out.close();
      continue;
    }
    if (table.is_symbol(forest[item].label)) {
      const auto symbol = static_cast<SymbolId>(forest[item].label);
      out.open(table.kinds[symbol], table.name(symbol));
      pending.push_back(kClose);
    }
    const Alternative& alternative = forest[*next++];
    if (alternative.tail.is_item()) {
      pending.push_back(alternative.tail.item());
    } else if (alternative.tail.is_hypo()) {
      say(alternative.tail.hypo());
    } else {
      weights += table.rules[alternative.tail.rule()].weight;
    }
    if (alternative.first != kNo<ItemId>) pending.push_back(alternative.first);
  }
  return weights;
}

Sentence sentence_of(const ScoredLattice& lattice, std::span<const Step* const> path,
                     double rule_weights, bool is_whole) {
  const Weights& weights = lattice.weights();
  Sentence sentence;
  Score& score = sentence.score;
  sentence.arcs.reserve(path.size());
  reserve_large(sentence.words, path.size());
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Step& step = *path[i];
    if (step.word != WordId::none) {
      add_word(sentence.words, lattice, step.word, arc_of_word(lattice, path, i));
    }
    if (step.skips_hesitation) score.language -= lattice.grammar().hesitation_cost;
    if (step.arc == kNo<ArcId>) continue;
    sentence.arcs.push_back(raw(step.arc));
    const Arc& arc = lattice.lattice().arcs()[raw(step.arc)];
    score.acoustic += arc.acoustic;
    if (weights.model == nullptr) score.language += arc.language;
  }
  if (weights.model != nullptr) score.language += model_score(lattice, path, is_whole);
  score.grammar = rule_weights;
  score.total = weights.acoustic * score.acoustic + weights.language * score.language +
                weights.word_penalty * static_cast<double>(sentence.words.size()) +
                weights.grammar * score.grammar;
  return sentence;
}

Sentence sentence_of(const Search& search, const FlatTree& tree) {
  const ItemForest& forest = search.engine.forest();
  std::vector<const Step*> path;
  TreeBuilder builder;
  builder.reserve(tree.alternatives.size());
  const double weights = add_tree(search.table, forest, tree, builder, [&](HypoId hypo) {
    const std::size_t before = path.size();
    search.hypotheses.append_steps(forest[hypo].trail, path);
    for (const Step* step : std::span(path).subspan(before)) {
      if (step->word != WordId::none) builder.word(search.lattice[step->word].text);
    }
  });
  Sentence sentence = sentence_of(search.lattice, path, weights);
  sentence.tree = std::move(builder).finish();
  return sentence;
}

std::vector<Warning> model_warnings(const Sentence& sentence, const Lattice& lattice,
                                    const Weights& weights) {
  if (weights.model == nullptr || weights.model->has_unknown()) return {};
  std::vector<Warning> warnings;
  std::set<std::string_view> named;
  for (const Word& word : sentence.words) {
    if (weights.model->find(word.text) || !named.insert(word.text).second) continue;
    warnings.push_back({{lattice.id()},
                        "not-in-model",
                        fmt::format("the language model lacks \"{}\" and has no <unk>, so the word "
                                    "scores 10^-100; add it to the model",
                                    word.text)});
  }
  return warnings;
}

}  // namespace espalier::detail
