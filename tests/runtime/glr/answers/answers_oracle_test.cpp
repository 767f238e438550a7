// Alternatives, confidence and the exported forest against brute force, on random small cases.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "espalier/parser.hpp"
#include "support/random_case.hpp"
#include "support/strategies.hpp"

namespace espalier::test {
namespace {

auto near(double score) { return doctest::Approx(score).epsilon(1e-5); }

/// Every other case gets a lattice with many sentences, so that the lists are long.
RandomCase case_of(std::uint32_t seed) {
  RandomCase problem(seed);
  if (seed % 2 == 0) return problem;
  constexpr std::uint32_t kEnd = 4;
  Dice& dice = problem.dice;
  LatticeBuilder builder;
  for (std::uint32_t node = 0; node <= kEnd; ++node) builder.add_node(0.25 * node);
  for (std::uint32_t from = 0; from < kEnd; ++from) {
    for (const char* word : {"a", "b", dice.one_in(2) ? "c" : "a", ""}) {
      const std::uint32_t to = std::min(kEnd, from + (dice.one_in(4) ? 2 : 1));
      builder.add_arc({NodeId{from}, NodeId{to}, builder.word(word), -0.5 * dice.below(6)});
    }
  }
  problem.lattice = builder.build();
  return problem;
}

Words words_of(const Sentence& sentence) {
  Words words;
  for (const Word& word : sentence.words) words.push_back(word.text);
  return words;
}

Words trees_of(const std::vector<Sentence>& sentences) {
  Words trees;
  for (const Sentence& sentence : sentences) trees.push_back(sentence.tree.bracketed());
  return trees;
}

/// Each grammatical word sequence, with the score of its best path and tree.
std::map<Words, double> sentences_of(const RandomCase& problem) {
  std::map<Words, double> sentences;
  for (const RandomCase::Reading& reading : problem.readings()) {
    sentences.try_emplace(reading.path.words, reading.score);
  }
  return sentences;
}

void check_scores(const std::vector<Sentence>& listed, std::vector<double> scores,
                  std::size_t count) {
  std::ranges::sort(scores, std::greater{});
  REQUIRE(listed.size() == std::min(count, scores.size()));
  for (std::size_t i = 0; i < listed.size(); ++i) REQUIRE(listed[i].score.total == near(scores[i]));
}

void check_nbest(const Result& result, std::map<Words, double> sentences, std::size_t count) {
  std::vector<double> scores;
  scores.reserve(sentences.size());
  for (const auto& [words, score] : sentences) scores.push_back(score);
  check_scores(result.alternatives, scores, count);
  for (const Sentence& sentence : result.alternatives) {
    const auto taken = sentences.extract(words_of(sentence));
    REQUIRE(!taken.empty());
    REQUIRE(sentence.score.total == near(taken.mapped()));
  }
}

/// The list begins with the single best result, and no strategy or shorter list disagrees with it.
void check_order(Parser& parser, RandomCase& problem, std::size_t ParseOptions::*count,
                 std::vector<Sentence> Result::*list) {
  ParseOptions options = problem.options;
  const Result result = parser.parse(problem.lattice, options);
  Words trees = trees_of(result.*list);
  if (trees.empty()) return;

  RandomOrder random(problem.dice);
  REQUIRE(trees_of(parser.parse(problem.lattice, options, random).*list) == trees);
  options.strategy = SearchStrategy::beam;
  options.beam.width = 1e6;
  REQUIRE(trees_of(parser.parse(problem.lattice, options).*list) == trees);
  options.strategy = SearchStrategy::exhaustive;
  REQUIRE(trees_of(parser.parse(problem.lattice, options).*list) == trees);

  options.strategy = SearchStrategy::best_first;
  trees.resize((trees.size() + 1) / 2);
  options.*count = trees.size();
  REQUIRE(trees_of(parser.parse(problem.lattice, options).*list) == trees);
  options.*count = 0;
  const Result single = parser.parse(problem.lattice, options);
  REQUIRE(single.tree.bracketed() == trees[0]);
  REQUIRE(single.arcs == (result.*list)[0].arcs);
}

TEST_CASE("the N best sentences are those of brute force") {
  std::uint32_t cut_short = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    RandomCase problem = case_of(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    const std::map<Words, double> sentences = sentences_of(problem);
    Parser parser(problem.table);
    for (const std::size_t count : {1U, 2U, 4U, 1000U}) {
      problem.options.nbest = count;
      check_nbest(parser.parse(problem.lattice, problem.options), sentences, count);
    }
    check_order(parser, problem, &ParseOptions::nbest, &Result::alternatives);
    cut_short += sentences.size() > 4 ? 1 : 0;
  }
  CHECK(cut_short > 15);
}

/// The weights of the `count` best trees of a sentence: every rule is tried on every split of every
/// span, keeping that many trees for each symbol, until nothing changes.
class NaiveTrees {
 public:
  using Weights = std::vector<double>;

  NaiveTrees(const ToyGrammar& grammar, const Words& words, std::size_t count)
      : grammar_(grammar), count_(count) {
    for (std::size_t i = 0; i < words.size(); ++i) chart_[{words[i], i, i + 1}] = {0};
    for (std::size_t length = 0; length <= words.size(); ++length) {
      for (std::size_t start = 0; start + length <= words.size(); ++start) {
        while (improve(start, start + length)) {
        }
      }
    }
    best = chart_[{"S", 0, words.size()}];
  }

  Weights best;

 private:
  void trim(Weights& weights) const {
    std::ranges::sort(weights, std::greater{});
    weights.resize(std::min(weights.size(), count_));
  }

  Weights apply(const ToyGrammar::Rule& rule, std::size_t start, std::size_t end) {
    std::map<std::size_t, Weights> reached{{start, {std::log(rule.probability)}}};
    for (const std::string& symbol : rule.body) {
      std::map<std::size_t, Weights> next;
      for (const auto& [from, lefts] : reached) {
        for (std::size_t to = from; to <= end; ++to) {
          for (const double right : chart_[{symbol, from, to}]) {
            for (const double left : lefts) next[to].push_back(left + right);
            trim(next[to]);
          }
        }
      }
      reached = next;
    }
    return reached[end];
  }

  bool improve(std::size_t start, std::size_t end) {
    std::map<std::string, Weights> found;
    for (const ToyGrammar::Rule& rule : grammar_.rules) {
      for (const double weight : apply(rule, start, end)) found[rule.head].push_back(weight);
    }
    bool changed = false;
    for (auto& [head, weights] : found) {
      trim(weights);
      changed = std::exchange(chart_[{head, start, end}], weights) != weights || changed;
    }
    return changed;
  }

  const ToyGrammar& grammar_;
  std::size_t count_;
  std::map<std::tuple<std::string, std::size_t, std::size_t>, Weights> chart_;
};

TEST_CASE("the k best trees are those of brute force, also where cycles give trees without end") {
  constexpr std::size_t kCount = 6;
  std::uint32_t full = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    RandomCase problem = case_of(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    std::vector<double> scores;
    std::set<Words> seen;
    for (const RandomCase::Reading& reading : problem.readings()) {
      // A sentence that is not among the best k has no tree that is.
      if (seen.size() == kCount || !seen.insert(reading.path.words).second) continue;
      const NaiveTrees trees(problem.grammar, reading.path.words, kCount);
      for (const double weight : trees.best) {
        scores.push_back(problem.score(reading.path) +
                         problem.options.scoring.grammar_scale * weight);
      }
    }
    Parser parser(problem.table);
    problem.options.best_trees = kCount;
    const Result result = parser.parse(problem.lattice, problem.options);
    check_scores(result.best_trees, scores, kCount);
    const Words trees = trees_of(result.best_trees);
    REQUIRE(std::set(trees.begin(), trees.end()).size() == trees.size());
    check_order(parser, problem, &ParseOptions::best_trees, &Result::best_trees);
    full += trees.size() == kCount ? 1 : 0;
  }
  CHECK(full > 20);
}

/// The share of all paths' probability that the matching paths hold.
double share(const RandomCase& problem, const std::function<bool(const Path&)>& matches) {
  const double scale = problem.options.confidence.value_or(ConfidenceOptions{})
                           .scale.value_or(1 / problem.options.scoring.scales.language.value_or(1));
  double part = 0;
  double whole = 0;
  for (const Path& path : all_paths(problem.lattice)) {
    const double probability = std::exp(scale * problem.score(path));
    whole += probability;
    part += matches(path) ? probability : 0;
  }
  return part / whole;
}

void check_confidence(const RandomCase& problem, const Sentence& sentence) {
  const Lattice& lattice = problem.lattice;
  const double whole =
      share(problem, [&](const Path& path) { return path.words == words_of(sentence); });
  REQUIRE(sentence.confidence.value_or(-1) == near(whole));
  for (const Word& word : sentence.words) {
    REQUIRE(word.confidence.value_or(-1) >= whole - 1e-6);
    REQUIRE(word.confidence.value_or(2) <= 1);
    if (!word.time) continue;
    const double middle = (word.time->start + word.time->end) / 2;
    const auto says_it = [&](std::uint32_t index) {
      const Arc& arc = lattice.arcs()[index];
      return lattice.spelling(arc.word) == word.text && lattice.time(arc.from) <= middle &&
             middle < lattice.time(arc.to);
    };
    const double own =
        share(problem, [&](const Path& path) { return std::ranges::any_of(path.arcs, says_it); });
    REQUIRE(word.confidence.value_or(-1) == near(std::max(own, whole)));
  }
}

TEST_CASE("confidences are those of brute force") {
  std::uint32_t unsure = 0;
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    RandomCase problem = case_of(seed);
    INFO("seed ", seed);
    problem.options.nbest = 3;
    problem.options.confidence = {
        problem.dice.pick<std::optional<double>>({{}, {}, 0.0, 0.3, 2.0})};
    const Result result = Parser(problem.table).parse(problem.lattice, problem.options);
    if (result.status != Status::parsed) continue;
    check_confidence(problem, result);
    for (const Sentence& sentence : result.alternatives) check_confidence(problem, sentence);
    unsure += result.confidence > 0.05 && result.confidence < 0.95 ? 1 : 0;
  }
  CHECK(unsure > 40);
}

/// The best score of a tree, by going over all the nodes until nothing changes.
double best_score(const Forest& forest) {
  std::vector<double> inside(forest.nodes.size(), -HUGE_VAL);
  const auto best_of = [&](const std::vector<Forest::Alternative>& alternatives) {
    double best = -HUGE_VAL;
    for (const Forest::Alternative& alternative : alternatives) {
      double score = alternative.score;
      for (const std::uint32_t child : alternative.children) score += inside.at(child);
      best = std::max(best, score);
    }
    return best;
  };
  for (std::vector<double> before; before != inside;) {
    before = inside;
    for (std::size_t i = inside.size(); i-- > 0;) inside[i] = best_of(forest.nodes[i].alternatives);
  }
  return best_of(forest.roots);
}

void check_spans(const Forest& forest, const Lattice& lattice) {
  for (const Forest::Node& node : forest.nodes) {
    REQUIRE(!node.alternatives.empty());
    if (node.kind == Forest::Kind::word) {
      REQUIRE(std::ranges::any_of(lattice.arcs(), [&](const Arc& arc) {
        return arc.from >= node.start && arc.to == node.end &&
               lattice.spelling(arc.word) == node.label;
      }));
      continue;
    }
    for (const Forest::Alternative& alternative : node.alternatives) {
      NodeId reached = node.start;
      for (const std::uint32_t child : alternative.children) {
        REQUIRE(std::exchange(reached, forest.nodes[child].end) == forest.nodes[child].start);
      }
      REQUIRE(reached == node.end);
    }
  }
}

TEST_CASE("the exported forest holds the best score, and its spans fit the lattice") {
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    RandomCase problem = case_of(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    const std::vector<RandomCase::Reading> readings = problem.readings();
    problem.options.keep_forest = true;
    problem.options.strategy =
        seed % 4 < 2 ? SearchStrategy::exhaustive : SearchStrategy::best_first;
    const Result result = Parser(problem.table).parse(problem.lattice, problem.options);
    REQUIRE(result.forest.has_value());
    const Forest forest = result.forest.value_or(Forest{});
    REQUIRE(forest.nodes.empty() == readings.empty());
    if (!readings.empty()) REQUIRE(best_score(forest) == near(readings[0].score));
    check_spans(forest, problem.lattice);
  }
}

}  // namespace
}  // namespace espalier::test
