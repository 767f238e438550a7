// The whole parser against the oracle: silence, weights, scales and models of order 1 to 4.
#include <doctest/doctest.h>

#include <algorithm>

#include "espalier/parser.hpp"
#include "support/random_case.hpp"
#include "support/strategies.hpp"

namespace espalier::test {
namespace {

using Readings = std::vector<RandomCase::Reading>;

auto near(double score) { return doctest::Approx(score).epsilon(1e-5); }

std::string count_of(const Readings& readings) {
  std::uint64_t total = 0;
  for (const RandomCase::Reading& reading : readings) {
    if (!reading.verdict.trees) return "infinite";
    total += *reading.verdict.trees;
  }
  return std::to_string(total);
}

Words words_of(const Sentence& sentence) {
  Words words;
  for (const Word& word : sentence.words) words.push_back(word.text);
  return words;
}

/// The result is one of the grammatical paths, described rightly.
void check_sound(const Result& result, const RandomCase& problem, const Readings& readings) {
  REQUIRE(result.status == (readings.empty() ? Status::no_parse : Status::parsed));
  if (readings.empty()) return;
  const auto reading =
      std::ranges::find(readings, result.arcs, [](const auto& r) { return r.path.arcs; });
  REQUIRE(reading != readings.end());
  REQUIRE(words_of(result) == reading->path.words);
  REQUIRE(result.score.acoustic == near(reading->path.acoustic));
  REQUIRE(result.score.total == near(problem.score(reading->path) +
                                     problem.options.scoring.grammar_scale * result.score.grammar));
  REQUIRE(result.score.grammar <= reading->verdict.weight + 1e-6);
  for (const Word& word : result.words) {
    REQUIRE(problem.lattice.spelling(problem.lattice.arcs()[word.arc].word) == word.text);
  }
}

void check_best(const Result& result, const RandomCase& problem, const Readings& readings) {
  check_sound(result, problem, readings);
  REQUIRE(result.exact);
  if (!readings.empty()) REQUIRE(result.score.total == near(readings[0].score));
}

TEST_CASE("every exact strategy finds the oracle's best score and count") {
  constexpr std::uint32_t kCases = 2000;
  std::uint32_t parsed = 0;
  std::uint32_t infinite = 0;
  for (std::uint32_t seed = 0; seed < kCases; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    const Readings readings = problem.readings();
    Parser parser(problem.table);
    const Result best_first = parser.parse(problem.lattice, problem.options);
    check_best(best_first, problem, readings);

    problem.options.count = true;
    RandomOrder random(problem.dice);
    for (int order = 0; order < 4; ++order) {
      const Result whole = order == 0 ? parser.parse(problem.lattice, problem.options)
                                      : parser.parse(problem.lattice, problem.options, random);
      check_best(whole, problem, readings);
      REQUIRE(whole.tree_count == count_of(readings));
      // The tie rule does not depend on the strategy or the order.
      REQUIRE(whole.tree.bracketed() == best_first.tree.bracketed());
      REQUIRE(whole.arcs == best_first.arcs);
    }
    parsed += readings.empty() ? 0 : 1;
    infinite += count_of(readings) == "infinite" ? 1 : 0;
  }
  CHECK(parsed > kCases / 3);
  CHECK(parsed < kCases * 9 / 10);
  CHECK(infinite > kCases / 20);
}

TEST_CASE("with no grammar, the best path is the best of all paths") {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    const RandomCase problem(seed);
    INFO("seed ", seed);
    double best = -1e30;
    for (const Path& path : all_paths(problem.lattice)) best = std::max(best, problem.score(path));
    REQUIRE(best_path(problem.lattice, problem.options.scoring).score.total == near(best));
  }
}

TEST_CASE("a beam of no width finds a parse just when there is one, and a wide beam the best") {
  std::uint32_t in_stage_two = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    const Readings readings = problem.readings();
    Parser parser(problem.table);
    problem.options.strategy = SearchStrategy::beam;
    problem.options.beam.width = 0;
    const Result narrow = parser.parse(problem.lattice, problem.options);
    check_sound(narrow, problem, readings);
    in_stage_two += narrow.stage == 2 ? 1 : 0;

    problem.options.beam.width = 1e6;
    const Result wide = parser.parse(problem.lattice, problem.options);
    check_best(wide, problem, readings);
    REQUIRE(wide.stage == (readings.empty() ? 0 : 1));
  }
  CHECK(in_stage_two > 50);
}

}  // namespace
}  // namespace espalier::test
