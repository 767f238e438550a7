// Repair against a naive search: every short sentence against every path, by edit distance.
#include <algorithm>
#include <cmath>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "spelt_case.hpp"

namespace espalier::test {
namespace {

struct RepairCase : SpeltCase {
  static constexpr std::size_t kMostLetters = 5;

  explicit RepairCase(std::uint32_t seed) : SpeltCase(seed) {
    // A word that earns more than it costs would make the best sentence endless.
    options.scoring.scales.word_penalty = dice.pick<double>({0, -1.3});
    missing = dice.pick<double>({0.7, 1.1});
    extra = dice.pick<double>({1, 0.6});
    score_weight = dice.pick<double>({0.25, 0.1, 0.5});
    options.repair = {missing, extra, kNear, kChange, score_weight};
    options.reliability = {.minimum = 0};
  }

  Lattice random_heard(bool is_text) {
    const Words words{"a", "b", "o", "ab", "ba", "oa", "bb", "ot", "t", "abo"};
    const std::uint32_t end = 1 + dice.below(3);
    LatticeBuilder builder;
    for (std::uint32_t node = 0; node <= end; ++node) builder.add_node();
    std::string text;
    for (const Edge& edge : random_edges(dice, end)) {
      const std::string& word = dice.pick(words);
      if (text.size() < 4) text += word + " ";
      builder.add_arc({NodeId{edge.from}, NodeId{edge.to},
                       dice.one_in(6) ? WordId::none : builder.word(word), -0.5 * dice.below(8),
                       -0.25 * dice.below(8)});
    }
    return is_text ? Lattice::from_sentence(text) : builder.build();
  }

  double distance(const std::string& heard, const std::string& said) const {
    const auto is_vowel = [](char letter) { return letter == 'a' || letter == 'o'; };
    std::vector cells(heard.size() + 1, std::vector<double>(said.size() + 1, HUGE_VAL));
    cells[0][0] = 0;
    for (std::size_t i = 0; i <= heard.size(); ++i) {
      for (std::size_t j = 0; j <= said.size(); ++j) {
        double& cell = cells[i][j];
        if (i > 0) cell = std::min(cell, cells[i - 1][j] + extra);
        if (j > 0) cell = std::min(cell, cells[i][j - 1] + missing);
        if (i == 0 || j == 0) continue;
        const double change = is_vowel(heard[i - 1]) && is_vowel(said[j - 1]) ? kNear : kChange;
        cell = std::min(cell, cells[i - 1][j - 1] + (heard[i - 1] == said[j - 1] ? 0 : change));
      }
    }
    return cells.back().back();
  }

  double score(const std::vector<Path>& paths, const Words& words, double weight) const {
    double best = -HUGE_VAL;
    for (const Path& path : paths) {
      const double cost = distance(letters_in(path.words), letters_in(words)) / score_weight;
      best = std::max(best, acoustic_scale() * path.acoustic +
                                language_scale() * ((model ? 0 : path.language) - cost));
    }
    return best + score_of_words(words, weight);
  }

  static constexpr double kNear = 0.8;
  static constexpr double kChange = 1.3;
  double missing;
  double extra;
  double score_weight;
};

struct RepairTally {
  int cases = 0;
  int repaired = 0;
  int exact = 0;
  int optimal = 0;
};

Words first_choice(const RepairCase& problem, const Lattice& heard) {
  return texts_of(best_path(heard, problem.options.scoring));
}

void check_repair(std::uint32_t seed, bool is_text, RepairTally& tally) {
  RepairCase problem(seed);
  const Lattice heard = problem.random_heard(is_text);
  const std::vector<Path> paths = all_paths(heard);
  const Result result = Parser(problem.table).parse(heard, problem.options);
  INFO("seed ", seed, ", ", to_string(result.status), ", model: ", problem.model.has_value(), "\n",
       problem.grammar.text());
  REQUIRE((result.status == Status::parsed || result.status == Status::repaired));
  CHECK(result.repairs.empty() == (result.status == Status::parsed));
  const Words words = texts_of(result);
  const Verdict verdict = naive_parse(problem.grammar, words);
  REQUIRE(verdict.accepted);
  CHECK(result.score.total < problem.score(paths, words, verdict.weight) + kTolerance);

  // A first choice that is a sentence of the grammar is left as it is.
  const Words first = first_choice(problem, heard);
  if (naive_parse(problem.grammar, first).accepted && words == first) {
    CHECK(result.status == Status::parsed);
    return;
  }
  CHECK((paths.size() > 1 || !naive_parse(problem.grammar, first).accepted));
  double best = -HUGE_VAL;
  for (const auto& [other, weight] : problem.sentences(RepairCase::kMostLetters))
    best = std::max(best, problem.score(paths, other, weight));
  if (result.exact) CHECK(result.score.total > best - kTolerance);
  ++tally.cases;
  tally.repaired += result.status == Status::repaired ? 1 : 0;
  tally.exact += result.exact ? 1 : 0;
  tally.optimal += result.score.total > best - kTolerance ? 1 : 0;
}

TEST_CASE("repair finds the nearest sentence that a naive search finds") {
  for (const bool is_text : {true, false}) {
    CAPTURE(is_text);
    RepairTally tally;
    for (std::uint32_t seed = 0; seed < 120; ++seed)
      check_repair(seed + (is_text ? 0 : 10'000), is_text, tally);
    CHECK(tally.repaired > tally.cases / 3);
    CHECK(tally.exact > tally.cases / 3);
    CHECK(tally.optimal >= tally.cases * 0.97);
  }
}

TEST_CASE("a path that the model rules out for its heard words voids the proof") {
  const ToyModel model{1, {{{"<s>"}, {-1, 0}}, {{"</s>"}, {-1, 0}}, {{"bb"}, {-1, 0}}}};
  ParseOptions options;
  options.scoring.model = LanguageModel::from_bytes(model.arpa());
  options.repair.emplace();
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId end = builder.add_node();
  builder.add_arc({start, end, builder.word("b"), -1, 0});
  builder.add_arc({start, end, WordId::none, -4, 0});
  const Result result = Parser(compile_string("S -> 'bb'\n").table).parse(builder.build(), options);
  CHECK(texts_of(result) == Words{"bb"});
  CHECK((!result.exact || is_close(result.score.acoustic, -1)));
}

TEST_CASE("repair's alternatives are distinct sentences in order, and none is overrated") {
  for (std::uint32_t seed = 20'000; seed < 20'040; ++seed) {
    CAPTURE(seed);
    RepairCase problem(seed);
    problem.options.nbest = 3;
    const Lattice heard = problem.random_heard(seed % 2 == 0);
    const Result result = Parser(problem.table).parse(heard, problem.options);
    REQUIRE(!result.alternatives.empty());
    CHECK(texts_of(result.alternatives[0]) == texts_of(result));
    std::set<Words> seen;
    double previous = HUGE_VAL;
    for (const Sentence& sentence : result.alternatives) {
      const Words words = texts_of(sentence);
      const Verdict verdict = naive_parse(problem.grammar, words);
      CHECK(verdict.accepted);
      CHECK(seen.insert(words).second);
      const double total = sentence.score.total;
      CHECK(total < problem.score(all_paths(heard), words, verdict.weight) + kTolerance);
      CHECK(total < std::exchange(previous, total) + 10 * kTolerance);
      // A first choice that is a sentence leads the list, whatever the model makes of its words.
      if (seen.size() == 1 && words == first_choice(problem, heard)) previous = HUGE_VAL;
    }
  }
}

}  // namespace
}  // namespace espalier::test
