// Word lists, wildcards and hesitations against the oracle, which knows only plain rules.
#include <doctest/doctest.h>

#include <algorithm>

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

/// Of every path, with every choice of its hesitations left out.
std::optional<double> naive_best(const RandomCase& problem, const std::string& hesitation) {
  std::optional<double> best;
  std::map<Words, Verdict> verdicts;
  for (const Path& path : all_paths(problem.lattice)) {
    for (std::uint32_t skipped = 0; skipped < 1U << std::ranges::count(path.words, hesitation);
         ++skipped) {
      Path kept = path;
      std::uint32_t bit = 0;
      const auto gone = std::erase_if(kept.words, [&](const std::string& word) {
        return word == hesitation && (skipped >> bit++ & 1U) != 0;
      });
      if (!verdicts.contains(kept.words))
        verdicts[kept.words] = naive_parse(problem.grammar, kept.words);
      const Verdict& verdict = verdicts[kept.words];
      if (!verdict.accepted) continue;
      const Scoring& scoring = problem.options.scoring;
      const double cost = scoring.scales.language.value_or(1) * problem.options.hesitation_cost *
                          static_cast<double>(gone);
      best = std::max(
          best, std::optional(problem.score(kept) - cost + scoring.grammar_scale * verdict.weight));
    }
  }
  return best;
}

TEST_CASE(
    "word lists, wildcards and hesitations give the oracle's best score in every exact order") {
  std::uint32_t changed = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    RandomCase problem(seed);
    const Result plain = Parser(problem.table).parse(problem.lattice, problem.options);
    if (seed % 3 == 0) add_wildcard(problem);
    if (seed % 2 == 0) add_word_list(problem);
    const std::string hesitation = problem.dice.pick(Words{"z", "c", "um"});
    problem.options.hesitations = {hesitation};
    INFO("seed ", seed, "\n", problem.grammar.text());
    const std::optional<double> best = naive_best(problem, hesitation);
    Parser parser(problem.table);
    const Result first = parser.parse(problem.lattice, problem.options);
    problem.options.strategy = SearchStrategy::exhaustive;
    const Result whole = parser.parse(problem.lattice, problem.options);
    REQUIRE(first.status == (best ? Status::parsed : Status::no_parse));
    REQUIRE(first.score.total == doctest::Approx(best.value_or(0)).epsilon(1e-5));
    REQUIRE(whole.arcs == first.arcs);
    REQUIRE(whole.tree.bracketed() == first.tree.bracketed());
    changed += first.arcs != plain.arcs ? 1 : 0;
  }
  CHECK(changed > 50);
}

}  // namespace
}  // namespace espalier::test
