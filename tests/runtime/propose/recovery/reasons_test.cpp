#include <doctest/doctest.h>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "support/prefix_oracle.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

Failure failure_of(const std::string& grammar, const std::string& sentence,
                   const ParseOptions& options = {}) {
  const Result result =
      Parser(compile_string(grammar).table).parse(Lattice::from_sentence(sentence), options);
  REQUIRE(result.status == Status::no_parse);
  REQUIRE(result.failure);
  return result.failure.value_or(Failure{});
}

const char* const kDim = "S -> 'dim' 'the' 'lamp'";

TEST_CASE("a sentence of known words that leaves one out is stuck where that word belongs") {
  const Failure failure = failure_of(kDim, "dim lamp");
  CHECK(texts(failure.prefix) == Words{"dim"});
  CHECK(failure.heard == Words{"lamp"});
  CHECK(failure.expected == Words{"the"});
  CHECK(failure.unknown.empty());
}

TEST_CASE("a sentence may stop short, run on, or have words that the grammar lacks") {
  const Failure stops = failure_of(kDim, "dim the");
  CHECK((stops.heard.empty() && stops.heard_end && !stops.expected_end));
  const Failure runs_on = failure_of(kDim, "dim the lamp so so very the");
  CHECK((runs_on.expected.empty() && runs_on.expected_end && !runs_on.heard_end));
  CHECK(runs_on.unknown == Words{"so", "very"});
  CHECK(failure_of(kDim, "").expected == Words{"dim"});
}

TEST_CASE("a hesitation is not the reason") {
  const Failure failure = failure_of(kDim, "uh dim uh lamp", {.hesitations = {"uh"}});
  CHECK(texts(failure.prefix) == Words{"dim"});
  CHECK(failure.heard == Words{"lamp"});
  CHECK(failure.unknown.empty());
}

TEST_CASE("a part of a hesitation is the reason, and a whole one is not") {
  const ParseOptions options{.hesitations = {"you know"}};
  const Failure whole = failure_of(kDim, "you know dim you know lamp", options);
  CHECK(texts(whole.prefix) == Words{"dim"});
  CHECK(whole.heard == Words{"lamp"});
  CHECK(whole.unknown.empty());
  const Failure part = failure_of(kDim, "you know dim you the lamp", options);
  CHECK(part.heard == Words{"you"});
  CHECK(part.unknown == Words{"you"});
}

TEST_CASE("a word that was taken out is unknown, and is not expected") {
  ParseOptions options{.without = {"Ann", "home"}};
  options.words.emplace("NAME", WordList(Words{"ann", "bo"}));
  const Failure failure = failure_of("S -> 'call' NAME | 'call' 'home'", "call ann", options);
  CHECK(failure.expected == Words{"bo"});
  CHECK(failure.unknown == Words{"ann"});
}

TEST_CASE("a missing or long list is expected by name, and a phrase word by word") {
  const std::string grammar = "S -> 'call' NAME";
  CHECK(failure_of(grammar, "call ann").expected == Words{"<NAME>"});
  Words names{"ann lee"};
  for (int n = 0; n < 200; ++n) names.push_back("name" + std::to_string(n));
  ParseOptions options;
  options.words.emplace("NAME", WordList(names));
  CHECK(failure_of(grammar, "call bo", options).expected == Words{"<NAME>"});
  const Failure failure = failure_of(grammar, "call ann li", options);
  CHECK(texts(failure.prefix) == Words{"call", "ann"});
  CHECK(failure.expected == Words{"lee"});
}

TEST_CASE("there is no reason unless one is wanted and needed") {
  Parser parser(compile_string(kDim).table);
  CHECK_FALSE(parser.parse(Lattice::from_sentence("dim"), {.explain = false}).failure);
  CHECK_FALSE(parser.parse(Lattice::from_sentence("dim the lamp")).failure);
}

TEST_CASE("a word that the model cannot score is named") {
  ParseOptions options;
  options.scoring.model = LanguageModel::from_bytes(
      "\\data\\\nngram 1=4\n\\1-grams:\n-99 <s>\n-1 </s>\n-1 dim\n-1 the\n\\end\\\n");
  const Result result =
      Parser(compile_string(kDim).table).parse(Lattice::from_sentence("dim the lamp"), options);
  REQUIRE(result.warnings.size() == 1);
  CHECK(result.warnings[0].message.find("\"lamp\"") != std::string::npos);
}

/// The latest arc's end among the words that end a start of a sentence; or, where the words are on
/// the nodes, its start.
NodeId furthest(const Lattice& lattice, PrefixOracle& oracle, NodeId Arc::*side) {
  NodeId best{};
  for (const Path& path : all_paths(lattice)) {
    Words words;
    for (const std::uint32_t index : path.arcs) {
      const Arc& arc = lattice.arcs()[index];
      if (arc.word == WordId::none) continue;
      words.emplace_back(lattice.spelling(arc.word));
      if (oracle.is_prefix(words)) best = std::max(best, arc.*side);
    }
  }
  return best;
}

TEST_CASE("the prefix gets furthest, and what it expects is just what the grammar allows") {
  std::uint32_t failures = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    const RandomCase problem(seed);
    const Result result = Parser(problem.table).parse(problem.lattice, problem.options);
    INFO("seed ", seed, "\n", problem.grammar.text());
    REQUIRE(result.failure.has_value() == (result.status == Status::no_parse));
    if (!result.failure || !is_productive(problem.grammar)) continue;
    ++failures;
    const Failure& failure = *result.failure;
    PrefixOracle oracle(problem.grammar);
    const Words prefix = texts(failure.prefix);
    REQUIRE(oracle.is_prefix(prefix));
    REQUIRE(failure.expected == oracle.next(prefix));
    REQUIRE(failure.expected_end == oracle.is_sentence(prefix));
    REQUIRE((failure.heard_end || !failure.heard.empty()));
    for (const std::string& word : failure.heard) {
      REQUIRE(std::ranges::count(failure.expected, word) == 0);
    }
    const Arc last = prefix.empty() ? Arc{} : problem.lattice.arcs()[failure.prefix.back().arc];
    REQUIRE((last.to == furthest(problem.lattice, oracle, &Arc::to) ||
             last.from == furthest(problem.lattice, oracle, &Arc::from)));
  }
  CHECK(failures > 100);
}

}  // namespace
}  // namespace espalier::test
