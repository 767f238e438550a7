// Word lists, wildcards and hesitations against the oracle, which knows only plain rules.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

/// With no weights, and "G" for the wildcard.
std::string as_abnf(const ToyGrammar& grammar) {
  std::map<std::string, std::string> bodies;
  for (const ToyGrammar::Rule& rule : grammar.rules) {
    std::string& body = bodies[rule.head];
    body += body.empty() ? "$NULL" : " | $NULL";
    for (const std::string& symbol : rule.body) {
      body += symbol == "G" ? " $GARBAGE" : symbol[0] >= 'a' ? " " + symbol : " $" + symbol;
    }
  }
  std::string text = "#ABNF 1.0;\nlanguage en; root $S;\n";
  for (const auto& [head, body] : bodies)
    text.append("$").append(head).append(" = ").append(body).append(";\n");
  return text;
}

void add_wildcard(RandomCase& problem) {
  ToyGrammar& grammar = problem.grammar;
  grammar.rules.push_back({"S", {problem.dice.pick(Words{"b", "S"}), "G", "a"}});
  problem.table = compile_string(as_abnf(grammar)).table;
  problem.options.scoring.grammar_scale = 0;
  grammar.rules.push_back({"G", {}});
  for (const char* word : {"a", "b", "c", "z"}) grammar.rules.push_back({"G", {"G", word}});
}

void add_word_list(RandomCase& problem) {
  problem.options.words.emplace("S", WordList(Words{"z", "c z", "c z b", "b a"}));
  for (const Words& phrase : {Words{"z"}, {"c", "z"}, {"c", "z", "b"}, {"b", "a"}}) {
    problem.grammar.rules.push_back({"Listed", phrase});
  }
  problem.grammar.rules.push_back({"S", {"Listed"}});
}

/// What the oracle makes of every path, with every choice of its hesitations left out.
struct Expected {
  explicit Expected(const RandomCase& problem) {
    std::map<Words, Verdict> verdicts;
    for (const Skipping& way :
         all_skippings(all_paths(problem.lattice), problem.options.hesitations)) {
      const Words& words = way.path.words;
      if (!verdicts.contains(words)) verdicts[words] = naive_parse(problem.grammar, words);
      const Verdict& verdict = verdicts[words];
      if (!verdict.accepted) continue;
      const double score =
          problem.score(way) + problem.options.scoring.grammar_scale * verdict.weight;
      best = std::max(best, std::optional(score));
      double& known = scores.try_emplace(words, score).first->second;
      known = std::max(known, score);
      paths[words].insert(way.path.arcs);
      trees = trees && verdict.trees ? std::optional(*trees + *verdict.trees) : std::nullopt;
    }
  }

  std::optional<double> best;
  std::map<Words, double> scores;
  std::map<Words, std::set<std::vector<std::uint32_t>>> paths;
  std::optional<std::uint64_t> trees = 0;
};

auto about(double score) { return doctest::Approx(score).epsilon(1e-5); }

Words spelt(const Sentence& sentence) {
  Words words;
  for (const Word& word : sentence.words) words.push_back(word.text);
  return words;
}

TEST_CASE(
    "word lists, wildcards and hesitations give the oracle's best score in every exact order") {
  std::uint32_t changed = 0;
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    RandomCase problem(seed);
    const Result plain = Parser(problem.table).parse(problem.lattice, problem.options);
    if (seed % 3 == 0) add_wildcard(problem);
    if (seed % 2 == 0) add_word_list(problem);
    problem.options.hesitations = random_hesitations(problem.dice);
    INFO("seed ", seed, "\n", problem.grammar.text());
    const std::optional<double> best = Expected(problem).best;
    Parser parser(problem.table);
    const Result first = parser.parse(problem.lattice, problem.options);
    problem.options.strategy = SearchStrategy::exhaustive;
    const Result whole = parser.parse(problem.lattice, problem.options);
    problem.options.strategy = SearchStrategy::beam;
    const Result beam = parser.parse(problem.lattice, problem.options);
    REQUIRE(first.status == (best ? Status::parsed : Status::no_parse));
    REQUIRE(first.score.total == about(best.value_or(0)));
    REQUIRE(whole.arcs == first.arcs);
    REQUIRE(whole.tree.bracketed() == first.tree.bracketed());
    REQUIRE(beam.status == first.status);
    REQUIRE(beam.score.total <= about(first.score.total));
    changed += first.arcs != plain.arcs ? 1 : 0;
  }
  CHECK(changed > 50);
}

double share_of(const RandomCase& problem, const std::set<std::vector<std::uint32_t>>& paths) {
  double part = 0;
  double whole = 0;
  for (const Path& path : all_paths(problem.lattice)) {
    const double probability =
        std::exp(problem.score(path) / problem.options.scoring.scales.language.value_or(1));
    whole += probability;
    part += paths.contains(path.arcs) ? probability : 0;
  }
  return part / whole;
}

TEST_CASE("with hesitations, counts, n-best lists and confidences are the oracle's") {
  constexpr std::size_t kListed = 4;
  std::uint32_t skipped_phrases = 0;
  for (std::uint32_t seed = 0; seed < 800; ++seed) {
    RandomCase problem(seed);
    ParseOptions& options = problem.options;
    options.hesitations = random_hesitations(problem.dice);
    options.hesitation_cost = problem.dice.pick<double>({0, 1, 2.5});
    options.count = problem.dice.one_in(2);
    options.nbest = kListed;
    options.confidence.emplace();
    INFO("seed ", seed, "\n", problem.grammar.text());
    const Expected expected(problem);
    const Result result = Parser(problem.table).parse(problem.lattice, options);
    if (options.count)
      REQUIRE(result.tree_count == (expected.trees ? std::to_string(*expected.trees) : "infinite"));

    std::vector<double> scores;
    for (const auto& [words, score] : expected.scores) scores.push_back(score);
    std::ranges::sort(scores, std::greater{});
    REQUIRE(result.alternatives.size() == std::min(scores.size(), kListed));
    for (std::size_t i = 0; i < result.alternatives.size(); ++i) {
      const Sentence& sentence = result.alternatives[i];
      const Words words = spelt(sentence);
      REQUIRE(sentence.score.total == about(scores[i]));
      REQUIRE(sentence.score.total == about(expected.scores.at(words)));
      REQUIRE(expected.paths.at(words).contains(sentence.arcs));
      REQUIRE(sentence.confidence.value_or(-1) ==
              about(share_of(problem, expected.paths.at(words))));
      const auto said = std::ranges::count_if(sentence.arcs, [&](std::uint32_t arc) {
        return problem.lattice.arcs()[arc].word != WordId::none;
      });
      skipped_phrases += said > std::ssize(words) + 1 ? 1 : 0;
    }
  }
  CHECK(skipped_phrases > 60);
}

TEST_CASE("a forest's spans are the lattice's nodes, whatever phrases are skipped") {
  const Result result = Parser(compile_string("S -> 'go' 'home'").table)
                            .parse(Lattice::from_sentence("you know go you know home"),
                                   {.hesitations = {"you know"}, .keep_forest = true});
  std::map<std::string, NodeId> ends;
  for (const Forest::Node& node : result.forest.value_or(Forest{}).nodes)
    ends[node.label] = node.end;
  CHECK(ends.at("go") == NodeId{3});
  CHECK(ends.at("home") == NodeId{6});
}

TEST_CASE("taking a word out is as if no rule and no list had it") {
  std::uint32_t changed = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    RandomCase problem(seed);
    if (seed % 2 == 0) add_word_list(problem);
    INFO("seed ", seed, "\n", problem.grammar.text());
    Parser parser(problem.table);
    const Result before = parser.parse(problem.lattice, problem.options);
    const std::string gone = problem.dice.pick(Words{"a", "b", "c", "z"});
    for (ToyGrammar::Rule& rule : problem.grammar.rules)
      std::ranges::replace(rule.body, gone, std::string("unsaid"));
    const std::optional<double> best = Expected(problem).best;
    ParseOptions without = problem.options;
    without.without = {gone};
    const Result result = parser.parse(problem.lattice, without);
    REQUIRE(result.status == (best ? Status::parsed : Status::no_parse));
    REQUIRE(result.score.total == about(best.value_or(0)));
    REQUIRE(parser.parse(problem.lattice, problem.options).arcs == before.arcs);
    changed += result.arcs != before.arcs ? 1 : 0;
  }
  CHECK(changed > 30);
}

}  // namespace
}  // namespace espalier::test
