#include "support/random_case.hpp"

#include <algorithm>

#include "espalier/compiler.hpp"

namespace espalier::test {
namespace {

/// The grammars never have "z".
std::string random_word(Dice& dice) {
  return dice.pick(Words{"a", "a", "a", "b", "b", "b", "c", "z"});
}

ToyModel random_model(Dice& dice) {
  ToyModel model{.order = 1 + dice.below(4)};
  const auto entry = [&] {
    return ToyModel::Entry{-0.125 * (1 + dice.below(16)), 0.25 - 0.125 * dice.below(8)};
  };
  const Words vocabulary{"a", "b", "c", "z", "</s>"};
  std::vector<Words> histories{{"<s>"}};
  model.ngrams[{"<s>"}] = entry();
  for (const std::string& word : vocabulary) {
    model.ngrams[{word}] = entry();
    histories.push_back({word});
  }
  for (std::size_t i = 0; i < histories.size(); ++i) {
    if (histories[i].size() == model.order || histories[i].back() == "</s>") continue;
    for (const std::string& word : vocabulary) {
      if (dice.one_in(2)) continue;
      Words ngram = histories[i];
      ngram.push_back(word);
      model.ngrams[ngram] = entry();
      histories.push_back(std::move(ngram));
    }
  }
  return model;
}

}  // namespace

ToyGrammar random_grammar(Dice& dice) {
  Words heads{"S", "A", "B", "C"};
  heads.resize(1 + dice.below(heads.size()));
  const bool is_weighted = dice.one_in(2);
  const bool has_empty_rules = !dice.one_in(3);
  ToyGrammar grammar;
  const auto add = [&](const std::string& head, std::uint32_t length, bool only_words) {
    ToyGrammar::Rule rule{head, {}, is_weighted ? 0.125 * (1 + dice.below(8)) : 1};
    while (rule.body.size() < length) {
      rule.body.push_back(only_words || dice.one_in(3) ? dice.pick(Words{"a", "a", "b", "b", "c"})
                                                       : dice.pick(heads));
    }
    const auto same = [&](const auto& other) {
      return other.head == head && other.body == rule.body;
    };
    if (std::ranges::none_of(grammar.rules, same)) grammar.rules.push_back(rule);
  };
  for (const std::string& head : heads) {
    for (std::uint32_t n = 1 + dice.below(3); n > 0; --n) add(head, 1 + dice.below(3), false);
    if (has_empty_rules && dice.one_in(3)) add(head, 0, true);
    if (head == "S" || !dice.one_in(5)) add(head, 1, true);
  }
  return grammar;
}

std::vector<Edge> random_edges(Dice& dice, std::uint32_t end) {
  std::vector<Edge> edges;
  for (std::uint32_t from = 0; from < end; ++from) {
    edges.push_back({from, from + 1, random_word(dice)});
    for (std::uint32_t n = dice.below(3); n > 0; --n) {
      edges.push_back({from, std::min(end, from + 1 + dice.below(3)), random_word(dice)});
    }
  }
  return edges;
}

Lattice random_lattice(Dice& dice) {
  enum WordsOn : std::uint32_t { arcs, source_nodes, target_nodes };
  const std::uint32_t words_on = dice.below(3);
  const std::uint32_t end = dice.below(7);
  const bool has_times = !dice.one_in(4);
  LatticeBuilder builder;
  const auto word_or_silence = [&](const std::string& word) {
    return dice.one_in(4) ? WordId::none : builder.word(word);
  };
  std::vector<WordId> node_words;
  for (std::uint32_t node = 0; node <= end; ++node) {
    builder.add_node(has_times ? std::optional(0.25 * node) : std::nullopt);
    node_words.push_back(word_or_silence(random_word(dice)));
  }
  for (const Edge& edge : random_edges(dice, end)) {
    const WordId word = words_on == arcs
                            ? word_or_silence(edge.word)
                            : node_words[words_on == source_nodes ? edge.from : edge.to];
    builder.add_arc({NodeId{edge.from}, NodeId{edge.to}, word, 1 - 0.5 * dice.below(12),
                     -0.25 * dice.below(8)});
  }
  return builder.build();
}

Words random_hesitations(Dice& dice) {
  Words hesitations(1 + dice.below(3));
  for (std::string& phrase : hesitations) {
    phrase = dice.pick(Words{"z", "c", "um", "a b", "b a", "a a", "b b", "z a", "a z", "c a", "b c",
                             "a b a", "b a b", "a a b"});
  }
  return hesitations;
}

RandomCase::RandomCase(std::uint32_t seed)
    : dice(seed),
      grammar(random_grammar(dice)),
      table(compile_string(grammar.text()).table),
      lattice(random_lattice(dice)) {
  if (dice.one_in(2)) {
    model = random_model(dice);
    options.scoring.model = LanguageModel::from_bytes(model->arpa());
  }
  options.scoring.scales.acoustic = dice.pick<double>({1, 1, 0.1});
  options.scoring.scales.language = dice.pick<double>({1, 3, 0.7});
  options.scoring.scales.word_penalty = dice.pick<double>({0, -1.3, 2});
  options.scoring.grammar_scale = dice.pick<double>({1, 1, 0, 2.5});
}

double RandomCase::score(const Path& path) const {
  const Scales& scales = options.scoring.scales;
  return scales.acoustic.value_or(1) * path.acoustic +
         scales.language.value_or(1) * (model ? model->score(path.words) : path.language) +
         scales.word_penalty.value_or(0) * static_cast<double>(path.words.size());
}

double RandomCase::score(const Skipping& way) const {
  return score(way.path) -
         options.scoring.scales.language.value_or(1) * options.hesitation_cost * way.hesitations;
}

std::vector<RandomCase::Reading> RandomCase::readings() const {
  std::map<Words, Verdict> verdicts;
  std::vector<Reading> readings;
  for (const Path& path : all_paths(lattice)) {
    if (!verdicts.contains(path.words)) verdicts[path.words] = naive_parse(grammar, path.words);
    const Verdict& verdict = verdicts[path.words];
    if (!verdict.accepted) continue;
    readings.push_back(
        {path, verdict, score(path) + options.scoring.grammar_scale * verdict.weight});
  }
  std::ranges::stable_sort(readings, std::greater{}, &Reading::score);
  return readings;
}

}  // namespace espalier::test
