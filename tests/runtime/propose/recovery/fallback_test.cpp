#include <doctest/doctest.h>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "graph/scored_lattice.hpp"
#include "support/prefix_oracle.hpp"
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
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    RandomCase problem(seed);
    if (!is_productive(problem.grammar)) continue;
    INFO("seed ", seed, "\n", problem.grammar.text());
    const double fragment = problem.dice.pick<double>({0.25, 1, 3});
    const double skip = problem.dice.pick<double>({0.5, 2});
    const double unit = problem.options.scoring.scales.language.value_or(1);
    const double grammar_scale = problem.options.scoring.grammar_scale;
    problem.options.fallback = FallbackOptions{fragment, skip};
    if (seed % 3 == 0) problem.options.hesitations = random_hesitations(problem.dice);
    constexpr double kNone = -1e30;
    double best_parse = kNone;
    double best = kNone;
    std::map<Words, Verdict> is_fragment;
    for (const Skipping& way :
         all_skippings(all_paths(problem.lattice), problem.options.hesitations)) {
      const Words& words = way.path.words;
      const double cost = words.empty() ? std::min(fragment, skip)
                                        : cheapest_cover(problem.grammar, words, fragment, skip,
                                                         grammar_scale / unit, is_fragment);
      if (const Verdict verdict = naive_parse(problem.grammar, words); verdict.accepted)
        best_parse = std::max(best_parse, problem.score(way) + grammar_scale * verdict.weight);
      best = std::max({best, best_parse, problem.score(way) - unit * cost});
    }
    const Result result = Parser(problem.table).parse(problem.lattice, problem.options);
    REQUIRE(result.exact);
    REQUIRE(result.status != Status::no_parse);
    // Rule weights alone never make a cover beat a parse.
    const bool may_keep_parse =
        result.status == Status::parsed && result.score.grammar * grammar_scale != 0;
    REQUIRE(result.score.total ==
            doctest::Approx(may_keep_parse ? best_parse : best).epsilon(1e-5));
    weighted +=
        result.status == Status::partial && result.score.grammar * grammar_scale != 0 ? 1 : 0;
    partial += result.status == Status::partial ? 1 : 0;
    overruled += result.status == Status::partial && best_parse != kNone ? 1 : 0;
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

/// One arc for each word and score, side by side, between a start and an end half a second later.
Status status_of_rivals(const std::vector<std::pair<std::string, double>>& rivals) {
  LatticeBuilder builder;
  const NodeId start = builder.add_node(0);
  const NodeId end = builder.add_node(0.5);
  for (const auto& [word, score] : rivals) builder.add_arc({start, end, builder.word(word), score});
  return Parser(compile_string("S -> 'halt'").table)
      .parse(builder.build(), {.fallback = FallbackOptions{}})
      .status;
}

TEST_CASE("the best path tells raw scores from log posteriors, whatever the order of the arcs") {
  for (const double offset : {0, -400}) {
    std::vector<std::pair<std::string, double>> rivals{
        {"halt", offset - 15}, {"malt", offset - 2}, {"salt", offset - 70}};
    do {
      CHECK(status_of_rivals(rivals) == (offset == 0 ? Status::partial : Status::parsed));
    } while (std::ranges::next_permutation(rivals).found);
  }
}

/// Its scores are so large that some paths look like raw likelihoods, and many are equal.
Lattice rebuilt(const Lattice& lattice, const std::vector<Arc>& arcs) {
  LatticeBuilder builder;
  for (std::uint32_t node = 0; node < lattice.node_count(); ++node) builder.add_node(0.25 * node);
  for (Arc arc : arcs) {
    arc.word = builder.word(lattice.spelling(arc.word));
    arc.acoustic *= 16;
    builder.add_arc(arc);
  }
  return builder.build();
}

TEST_CASE("a lattice's sample is the same with its arcs in reverse") {
  std::set<bool> are_raw;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const RandomCase problem(seed);
    std::vector<Arc> arcs(problem.lattice.arcs().begin(), problem.lattice.arcs().end());
    const auto sample = [&] {
      const Lattice lattice = rebuilt(problem.lattice, arcs);
      const detail::ActiveGrammar no_grammar;
      detail::ScoredLattice scored;
      scored.assign(lattice, no_grammar, detail::Weights({}, {}));
      return std::pair(scored.sample().words, scored.sample().acoustic_per_word);
    };
    const auto forward = sample();
    std::ranges::reverse(arcs);
    INFO("seed ", seed);
    REQUIRE(sample() == forward);
    are_raw.insert(forward.second > 30);
  }
  CHECK(are_raw.size() == 2);
}

}  // namespace
}  // namespace espalier::test
