#include <doctest/doctest.h>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "prefix_oracle.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

/// The rules that a sentence can use.
std::set<std::string> reachable(const ToyGrammar& grammar) {
  std::set<std::string> heads{"S"};
  for (int round = 0; round < 4; ++round) {
    for (const ToyGrammar::Rule& rule : grammar.rules) {
      if (heads.contains(rule.head)) heads.insert(rule.body.begin(), rule.body.end());
    }
  }
  std::erase_if(heads, [](const std::string& symbol) { return symbol[0] >= 'a'; });
  return heads;
}

/// The least that a cover of the words costs, by trying every rule on every stretch.
double cheapest_cover(const ToyGrammar& grammar, const Words& words, double fragment, double skip,
                      double grammar_scale, std::map<Words, Verdict>& is_fragment) {
  ToyGrammar any;
  for (const std::string& head : reachable(grammar)) any.rules.push_back({"Any", {head}});
  any.rules.insert(any.rules.end(), grammar.rules.begin(), grammar.rules.end());
  std::vector<double> costs{0};
  for (auto end = words.begin(); end++ != words.end();) {
    double best = costs.back() + skip;
    for (auto start = words.begin(); start != end; ++start) {
      const auto [known, is_new] = is_fragment.try_emplace(Words(start, end));
      if (is_new) known->second = naive_parse(any, known->first);
      if (!known->second.accepted) continue;
      best = std::min(
          best, costs[start - words.begin()] + fragment - grammar_scale * known->second.weight);
    }
    costs.push_back(best);
  }
  return costs.back();
}

TEST_CASE("the fallback gives the better of the best parse and the best cover of any path") {
  std::uint32_t partial = 0;
  std::uint32_t overruled = 0;
  std::uint32_t weighted = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    RandomCase problem(seed);
    if (!is_productive(problem.grammar)) continue;
    INFO("seed ", seed, "\n", problem.grammar.text());
    const double fragment = problem.dice.pick<double>({0.25, 1, 3});
    const double skip = problem.dice.pick<double>({0.5, 2});
    const double unit = problem.options.scoring.scales.language.value_or(1);
    const double grammar_scale = problem.options.scoring.grammar_scale;
    problem.options.fallback = FallbackOptions{fragment, skip};
    const auto readings = problem.readings();
    double best = readings.empty() ? -1e30 : readings[0].score;
    std::map<Words, Verdict> is_fragment;
    for (const Path& path : all_paths(problem.lattice)) {
      const double cost = path.words.empty()
                              ? std::min(fragment, skip)
                              : cheapest_cover(problem.grammar, path.words, fragment, skip,
                                               grammar_scale / unit, is_fragment);
      best = std::max(best, problem.score(path) - unit * cost);
    }
    const Result result = Parser(problem.table).parse(problem.lattice, problem.options);
    REQUIRE(result.exact);
    REQUIRE(result.status != Status::no_parse);
    // Rule weights alone never make a cover beat a parse.
    const bool may_keep_parse =
        result.status == Status::parsed && result.score.grammar * grammar_scale != 0;
    REQUIRE(result.score.total ==
            doctest::Approx(may_keep_parse ? readings[0].score : best).epsilon(1e-5));
    weighted +=
        result.status == Status::partial && result.score.grammar * grammar_scale != 0 ? 1 : 0;
    partial += result.status == Status::partial ? 1 : 0;
    overruled += result.status == Status::partial && !readings.empty() ? 1 : 0;
  }
  CHECK(partial > 60);
  CHECK(overruled > 15);
  CHECK(weighted > 15);
}

TEST_CASE("a cover has the innermost rule of each fragment, and marks the words between") {
  Parser parser(
      compile_string("S -> 'turn' STATE THING\nSTATE -> 'on'\nTHING -> LAMP\nLAMP -> 'the' 'lamp'")
          .table);
  const Result result = parser.parse(Lattice::from_sentence("the lamp turn on"),
                                     {.nbest = 2, .fallback = FallbackOptions{1, 2}});
  CHECK(result.status == Status::partial);
  CHECK(result.tree.bracketed() == "($partial (LAMP the lamp) turn (STATE on))");
  CHECK(result.score.total == -4);
  CHECK((result.words.at(2).skipped && !result.words.at(3).skipped));
  CHECK(slots(result).at(1).start == 3);
  CHECK(result.alternatives.size() == 1);
  CHECK(result.failure);
  CHECK_THROWS_AS(parser.parse(Lattice::from_sentence(""), {.fallback = FallbackOptions{-1, 2}}),
                  Error);
}

TEST_CASE("a wildcard does not swallow a cover, and a cover is not to be relied on") {
  Parser parser(
      compile_string("#ABNF 1.0;\nlanguage en; root $s;\n$s = note $text down;\n$text = $GARBAGE;")
          .table);
  const Result result =
      parser.parse(Lattice::from_sentence("well then"),
                   {.fallback = FallbackOptions{}, .reliability = ReliabilityOptions{}});
  CHECK(result.tree.bracketed() == "($partial well then)");
  CHECK(result.reliability < 0.25);
}

TEST_CASE("speech far from the one command is not forced into it, and speech near it is") {
  const auto result_at = [](double gap) {
    LatticeBuilder builder;
    const NodeId start = builder.add_node();
    const NodeId end = builder.add_node();
    builder.add_arc({start, end, builder.word("shop"), 0});
    builder.add_arc({start, end, builder.word("stop"), -gap});
    return Parser(compile_string("S -> 'stop'").table)
        .parse(builder.build(), {.fallback = FallbackOptions{}});
  };
  CHECK(texts(result_at(2).words) == Words{"stop"});
  CHECK(texts(result_at(50).words) == Words{"shop"});
  CHECK(result_at(50).status == Status::partial);
}

}  // namespace
}  // namespace espalier::test
