#include "espalier/incremental.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numeric>

#include "espalier/compiler.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "support/prefix_oracle.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

auto near(double score) { return doctest::Approx(score).epsilon(1e-5); }

Hypothesis hypothesis_of(const Lattice& lattice, const Arc& arc) {
  Hypothesis hypothesis{static_cast<std::uint32_t>(arc.from), static_cast<std::uint32_t>(arc.to),
                        std::string(lattice.spelling(arc.word)), arc.acoustic, arc.language};
  if (lattice.has_times()) hypothesis.time = {lattice.time(arc.from), lattice.time(arc.to)};
  return hypothesis;
}

std::vector<std::uint32_t> shuffled(std::size_t count, Dice& dice) {
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (; count > 1; --count) std::swap(order[count - 1], order[dice.below(count)]);
  return order;
}

/// Everything but the count of actions.
std::string describe(Result result) {
  result.work = {};
  return to_json(result, {.slots = true});
}

/// The same lattice with no two paths of one score.
Lattice without_ties(const Lattice& lattice, Dice& dice) {
  LatticeBuilder builder;
  for (std::uint32_t node = 0; node < lattice.node_count(); ++node) {
    builder.add_node(0.25 * node);
  }
  for (Arc arc : lattice.arcs()) {
    arc.word = builder.word(lattice.spelling(arc.word));
    arc.acoustic += dice.below(1U << 16U) * 0x1p-18;
    builder.add_arc(arc);
  }
  return builder.build();
}

TEST_CASE("hypotheses in any order, with questions between them, finish as a batch parse does") {
  std::uint32_t parsed = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    Dice& dice = problem.dice;
    if (dice.one_in(3)) problem.options.hesitations = random_hesitations(dice);
    if (dice.one_in(3)) problem.options.words.emplace("S", WordList(Words{"z", "c z b", "c a"}));
    if (dice.one_in(8)) problem.options.nbest = 1 + dice.below(3);
    if (dice.one_in(8)) problem.options.count = true;
    Parser parser(problem.table);
    IncrementalParser incremental(problem.table, problem.options);

    for (const bool may_tie : {true, false}) {
      const Lattice lattice = may_tie ? problem.lattice : without_ties(problem.lattice, dice);
      const std::vector<std::uint32_t> order = shuffled(lattice.arcs().size(), dice);
      for (const std::uint32_t arc : order) {
        incremental.add(hypothesis_of(lattice, lattice.arcs()[arc]));
        if (dice.one_in(3)) incremental.progress();
      }
      Result result = incremental.finish();
      const Result batch = parser.parse(lattice, problem.options);
      REQUIRE(result.status == batch.status);
      REQUIRE(result.score.total == near(batch.score.total));
      if (may_tie) continue;
      REQUIRE(describe(result) == describe(batch));
      for (std::uint32_t& arc : result.arcs) arc = order[arc];
      REQUIRE(result.arcs == batch.arcs);
      parsed += result.status == Status::parsed ? 1 : 0;
    }
  }
  CHECK(parsed > 400);
  CHECK(parsed < 950);
}

struct Reach {
  std::uint32_t point;
  Path path;
};

/// Every path from point 0 that starts a sentence.
std::vector<Reach> viable_paths(const std::vector<Hypothesis>& hypotheses, PrefixOracle& oracle) {
  std::vector<Reach> paths{{0, {}}};
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const Hypothesis& hypothesis : hypotheses) {
      if (hypothesis.from != paths[i].point) continue;
      Path path = paths[i].path;
      if (!hypothesis.word.empty()) path.words.push_back(hypothesis.word);
      path.acoustic += hypothesis.acoustic;
      path.language += hypothesis.language;
      if (oracle.is_prefix(path.words)) paths.push_back({hypothesis.to, path});
    }
  }
  return paths;
}

void check_progress(const Progress& progress, const std::vector<Reach>& paths,
                    const RandomCase& problem, PrefixOracle& oracle) {
  REQUIRE(progress.exact);
  REQUIRE(progress.point == std::ranges::max(paths, {}, &Reach::point).point);
  double best = -1e30;
  double of_prefix = -1e30;
  bool complete = false;
  std::set<std::string> next;
  for (const auto& [point, path] : paths) {
    if (point != progress.point) continue;
    best = std::max(best, problem.score(path));
    if (path.words == progress.prefix) of_prefix = std::max(of_prefix, problem.score(path));
    complete = complete || oracle.is_sentence(path.words);
    for (const std::string& word : oracle.next(path.words)) next.insert(word);
  }
  REQUIRE(progress.score == near(best));
  REQUIRE(of_prefix == near(best));
  REQUIRE(progress.complete == complete);
  REQUIRE(progress.next == Words(next.begin(), next.end()));
}

TEST_CASE("after each hypothesis, the progress is what listing every path gives") {
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    RandomCase problem(seed);
    if (!is_productive(problem.grammar)) continue;
    INFO("seed ", seed, "\n", problem.grammar.text());
    problem.model.reset();
    problem.options.scoring.model.reset();
    PrefixOracle oracle(problem.grammar);
    IncrementalParser parser(problem.table, problem.options);
    std::vector<Hypothesis> heard;
    check_progress(parser.progress(), viable_paths(heard, oracle), problem, oracle);
    for (const std::uint32_t arc : shuffled(problem.lattice.arcs().size(), problem.dice)) {
      parser.add(heard.emplace_back(hypothesis_of(problem.lattice, problem.lattice.arcs()[arc])));
      check_progress(parser.progress(), viable_paths(heard, oracle), problem, oracle);
    }
  }
}

Table calls() { return compile_string("S -> 'call' NAME | 'call' NAME 'now' | 'stop'").table; }

TEST_CASE("a left-recursive grammar costs a stream the same few actions however long it is") {
  IncrementalParser parser(compile_string("S -> S 'a' | 'a'").table, {.budget = {.actions = 20}});
  for (std::uint32_t i = 0; i < 300; ++i) {
    parser.add({i, i + 1, "a"});
    const Progress progress = parser.progress();
    REQUIRE((progress.complete && progress.limit.empty() && progress.prefix.size() == i + 1));
  }
}

TEST_CASE("progress in a dense graph is pruned, says so, and leaves the result exact") {
  IncrementalParser parser(compile_string("S -> 'a' S 'a' | 'b' S 'b' | 'c'").table);
  for (std::uint32_t i = 0; i < 12; ++i) {
    parser.add({i, i + 1, "a", 0});
    parser.add({i, i + 1, "b", -1});
  }
  CHECK_FALSE(parser.progress().exact);
  CHECK(parser.progress().prefix == Words(12, "a"));
  parser.add({12, 13, "c"});
  for (std::uint32_t i = 13; i < 25; ++i) parser.add({i, i + 1, "b"});
  const Result result = parser.finish();
  CHECK((result.exact && result.score.total == -12));
}

TEST_CASE("progress skips a phrase whole, at one cost, and asks for the rest of it") {
  IncrementalParser parser(calls(), {.hesitations = {"hey there robin"}, .hesitation_cost = 2});
  parser.add({3, 4, "robin"});
  parser.add({0, 1, "Hey"});
  CHECK(parser.progress().next == Words{"there"});
  parser.add({1, 6, "stop"});
  CHECK(parser.progress().point == 1);
  parser.add({1, 2, "<sil>"});
  parser.add({2, 3, "there"});
  CHECK(parser.progress().next == Words{"stop"});
  parser.add({4, 5, "stop"});
  const Progress whole = parser.progress();
  CHECK((whole.point == 5 && whole.complete && whole.score == -2));
  CHECK(whole.prefix == Words{"stop"});
  parser.add({5, 7, "hey"});
  CHECK_FALSE(parser.progress().complete);
  CHECK(parser.finish(5).score.total == -2);
}

TEST_CASE("progress follows a run-time phrase word by word") {
  ParseOptions options;
  options.words.emplace("NAME", WordList(Words{"Ann", "Ann Lee", "Bo de Vries"}));
  IncrementalParser parser(calls(), options);
  parser.add({0, 10, "call"});
  CHECK(parser.progress().next == Words{"Ann", "Bo"});
  parser.add({10, 20, "ann"});
  CHECK(parser.progress().complete);
  CHECK(parser.progress().next == Words{"Lee", "now"});
  parser.add({10, 25, "bo"});
  parser.add({25, 30, "<sil>"});
  CHECK(parser.progress().prefix == Words{"call", "Bo"});
  CHECK(parser.progress().next == Words{"de"});
  CHECK_FALSE(parser.progress().complete);
  CHECK(parser.finish(20).tree.bracketed() == "(S call (NAME Ann))");
}

TEST_CASE("a prefix's score has the model's part, without the end of the sentence") {
  ParseOptions options;
  options.scoring.model = LanguageModel::from_bytes(
      "\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-1 </s>\n-2 stop\n\\end\\\n");
  IncrementalParser parser(calls(), options);
  parser.add({0, 1, "stop", -3});
  CHECK(parser.progress().score == near(-3 - 2 * std::log(10)));
  CHECK(parser.finish().score.total == near(-3 - 3 * std::log(10)));
}

TEST_CASE("a bad hypothesis is refused and changes nothing") {
  IncrementalParser parser(calls());
  parser.add({0, 1, "stop"});
  CHECK_THROWS_AS(parser.add({4, 4, "now"}), Error);
  CHECK_THROWS_AS(parser.add({1, 2, "now", NAN}), Error);
  CHECK_THROWS_AS(parser.add({1, 2, "now", 0, -HUGE_VAL}), Error);
  CHECK_THROWS_AS(parser.add({1, 2, "now", 0, 0, Interval{2, 1}}), Error);
  CHECK(parser.finish().status == Status::parsed);
  CHECK_THROWS_AS(IncrementalParser(calls(), {.active_rules = {"T"}}), Error);
}

TEST_CASE("an utterance may be empty, have a gap, or use the highest point there is") {
  IncrementalParser parser(calls());
  CHECK(parser.finish().status == Status::no_parse);
  parser.add({0, 1, "stop"});
  parser.add({2, 3, "now"});
  CHECK(parser.finish().status == Status::no_parse);
  parser.add({0, UINT32_MAX, "stop"});
  CHECK(parser.progress().complete);
  CHECK(parser.finish().status == Status::parsed);
}

TEST_CASE("past the budget, progress says so and finishing searches best first") {
  ParseOptions options;
  options.budget.actions = 200;
  IncrementalParser parser(compile_string("S -> S S | 'a' | 'b'").table, options);
  parser.add({0, 40, "b"});
  for (std::uint32_t i = 0; i < 40; ++i) parser.add({i, i + 1, "a", -1});
  CHECK(parser.progress().limit == "actions");
  CHECK(parser.finish().tree.bracketed() == "(S b)");
  CHECK(parser.progress().limit.empty());
}

}  // namespace
}  // namespace espalier::test
