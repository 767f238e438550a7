// The parser as a user calls it: trees, ties, times, budgets and inputs that are hard on a parser.
#include "espalier/parser.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "espalier/compiler.hpp"
#include "search/deterministic.hpp"
#include "support/access.hpp"
#include "support/random_case.hpp"
#include "support/strategies.hpp"

namespace espalier::test {
namespace {

Result parse(const std::string& grammar, const std::string& sentence,
             const ParseOptions& options = {}) {
  return Parser(compile_string(grammar).table).parse(Lattice::from_sentence(sentence), options);
}

std::string tree_of(const std::string& grammar, const std::string& sentence) {
  return parse(grammar, sentence).tree.bracketed();
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

const char* const kCatalan = "S -> S S | 'w'";

TEST_CASE("ties go to the earlier rule, then to the longer first child") {
  CHECK(tree_of("S -> A | B\nA -> 'hi'\nB -> 'hi'", "hi") == "(S (A hi))");
  CHECK(tree_of("S -> B | A\nA -> 'hi'\nB -> 'hi'", "hi") == "(S (B hi))");
  CHECK(tree_of(kCatalan, "w w w") == "(S (S (S w) (S w)) (S w))");
  CHECK(tree_of("S -> A [0.4] | B [0.6]\nA -> 'hi' [1]\nB -> 'hi' [1]", "hi") == "(S (B hi))");
}

TEST_CASE("a cycle is entered only if it pays") {
  CHECK(tree_of("S -> T | 'go'\nT -> S | 'go'", "go") == "(S go)");
  CHECK(tree_of("S -> T [0.9] | 'go' [0.1]\nT -> S [0.5] | 'go' [0.5]", "go") == "(S (T go))");
  CHECK(parse("S -> S | 'go'", "go", {.count = true}).tree_count == "infinite");
}

TEST_CASE("counts are exact past 64 bits") {
  CHECK(parse(kCatalan, repeated("w ", 4), {.count = true}).tree_count == "5");
  CHECK(parse(kCatalan, repeated("w ", 41), {.count = true}).tree_count ==
        "2622127042276492108820");
  CHECK(parse(kCatalan, "", {.count = true}).tree_count == "0");
}

TEST_CASE("paths that differ only in their silence each count") {
  LatticeBuilder builder;
  NodeId node = builder.add_node();
  for (int i = 0; i <= 70; ++i) {
    const NodeId next = builder.add_node();
    builder.add_arc({node, next, i == 35 ? builder.word("w") : WordId::none});
    if (i != 35) builder.add_arc({node, next, WordId::none, -1});
    node = next;
  }
  const Result result =
      Parser(compile_string(kCatalan).table).parse(builder.build(), {.count = true});
  CHECK(result.tree_count == "1180591620717411303424");  // 2^70
}

TEST_CASE("a tree's labels are safe for NLTK to read") {
  CHECK(tree_of("S -> '(' E ')'\nE ->", "( )") == "(S -LRB- (E) -RRB-)");
}

TEST_CASE(
    "words have their own times and the grammar's spelling, wherever the lattice keeps them") {
  // Every arc out of a node has the same word, so the search says each word a step early.
  LatticeBuilder builder;
  for (const double time : {0.0, 0.4, 0.5, 0.9, 1.0}) builder.add_node(time);
  builder.add_arc({NodeId{0}, NodeId{1}, builder.word("DIM"), -1});
  builder.add_arc({NodeId{0}, NodeId{2}, builder.word("DIM"), -3, -0.5});
  builder.add_arc({NodeId{1}, NodeId{3}, builder.word("LAMB"), -1});
  builder.add_arc({NodeId{2}, NodeId{3}, builder.word("LAMP"), -2});
  builder.add_arc({NodeId{3}, NodeId{4}, WordId::none, -0.25});
  const Result result =
      Parser(compile_string("S -> 'dim' 'lamp' [0.5]").table).parse(builder.build());
  REQUIRE(result.words.size() == 2);
  CHECK(result.words[1].text == "lamp");
  CHECK(result.words[0].time.value_or(Interval{}).end == 0.5);
  CHECK(result.words[1].time.value_or(Interval{}).start == 0.5);
  CHECK(result.words[1].time.value_or(Interval{}).end == 0.9);
  CHECK(result.score.acoustic == -5.25);
  CHECK(result.score.language == -0.5);
  CHECK(result.score.total == doctest::Approx(-5.75 + std::log(0.5)));
}

TEST_CASE("no depth of nesting overflows the call stack") {
  constexpr std::size_t kDepth = 30'000;
  const std::string sentence = repeated("[ ", kDepth) + "x" + repeated(" ]", kDepth);
  // The first is parsed deterministically; the second has a conflict, and goes through the engine.
  for (const char* grammar : {"S -> '[' S ']' | 'x'", "S -> '[' S ']' | 'x' | 'x' ']' '!'"}) {
    const Result result = parse(grammar, sentence, {.count = true});
    CHECK(result.tree_count == "1");
    CHECK(result.tree.size() == 3 * kDepth + 2);
    CHECK(result.tree.bracketed().ends_with("]) ])"));
  }
}

TEST_CASE("a sentence gets the same tree with and without the deterministic path") {
  std::uint32_t deterministic = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const ToyGrammar grammar = random_grammar(dice);
    const Table table = compile_string(grammar.text()).table;
    const detail::TableData& data = detail::Access::data(table);
    Parser parser(table);
    detail::DeterministicParser plain(data);
    RandomOrder engine_only(dice);
    for (int i = 0; i < 8; ++i) {
      std::string sentence;
      for (std::uint32_t n = dice.below(5); n > 0; --n)
        sentence += dice.pick(Words{"a ", "b ", "c "});
      INFO("seed ", seed, ": ", sentence, "\n", grammar.text());
      const Lattice lattice = Lattice::from_sentence(sentence);
      const Result usual = parser.parse(lattice, {.count = true, .explain = false});
      const Result general = parser.parse(lattice, {.count = true, .explain = false}, engine_only);
      REQUIRE(usual.tree.bracketed() == general.tree.bracketed());
      REQUIRE(usual.tree_count == general.tree_count);
      const detail::ActiveGrammar active(data, {});
      detail::ScoredLattice scored;
      scored.assign(lattice, active, {});
      detail::Meter meter;
      if (!plain.parse(scored, meter)) continue;
      // The parser's own count of actions shows which way it went.
      REQUIRE(usual.work.shifts == plain.work().shifts);
      deterministic += usual.work.shifts != general.work.shifts ? 1 : 0;
    }
  }
  CHECK(deterministic > 100);
}

TEST_CASE("a budget that runs out gives a limit, and leaves the parser fit for use") {
  Parser parser(compile_string(kCatalan).table);
  const Lattice lattice = Lattice::from_sentence(repeated("w ", 30));
  const std::atomic<bool> cancelled = true;
  const std::pair<Budget, std::string> cases[] = {{{.actions = 100}, "actions"},
                                                  {{.bytes = 20'000}, "memory"},
                                                  {{.time = std::chrono::seconds(0)}, "time"},
                                                  {{.cancel = &cancelled}, "cancelled"}};
  for (const auto& [budget, name] : cases) {
    for (const auto strategy :
         {SearchStrategy::best_first, SearchStrategy::beam, SearchStrategy::exhaustive}) {
      const Result result = parser.parse(lattice, {.strategy = strategy, .budget = budget});
      CHECK(result.status == Status::limit);
      CHECK(result.limit == name);
      CHECK_FALSE(result.exact);
      CHECK(parser.parse(lattice, {.strategy = strategy}).status == Status::parsed);
    }
  }
}

TEST_CASE("a tree far larger than its forest meets the budget too") {
  std::string grammar = "S -> N0 'a'\nN80 ->\n";
  for (int level = 0; level < 80; ++level) {
    const std::string below = " N" + std::to_string(level + 1);
    grammar.append("N").append(std::to_string(level)).append(" ->").append(below).append(below) +=
        '\n';
  }
  const Result result = parse(grammar, "a", {.budget = {.bytes = 1'000'000}});
  CHECK(result.status == Status::limit);
  CHECK(result.limit == "memory");
  CHECK(result.tree.empty());
}

TEST_CASE("no budget turns a parse into a false no-parse") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    RandomCase problem(seed);
    Parser parser(problem.table);
    const Result whole = parser.parse(problem.lattice, problem.options);
    for (std::uint64_t actions = 0; actions < 40; ++actions) {
      problem.options.budget.actions = actions;
      const Result cut = parser.parse(problem.lattice, problem.options);
      INFO("seed ", seed, ", actions ", actions);
      if (cut.status == Status::limit) continue;
      REQUIRE(cut.status == whole.status);
      REQUIRE(cut.score.total == whole.score.total);
    }
  }
}

TEST_CASE("scales under which the search could not be exact are refused") {
  CHECK_THROWS_WITH_AS(parse(kCatalan, "w", {.scoring = {.grammar_scale = -1}}),
                       "grammar-scale must be 0 or more, not -1", Error);
  CHECK_THROWS_WITH_AS(parse(kCatalan, "w", {.scoring = {.scales = {.acoustic = NAN}}}),
                       "acoustic-scale must be a number, not nan", Error);
}

TEST_CASE("words are not confused in a vocabulary larger than the table of pairs") {
  std::string grammar = "S -> 'call' NAME 'now'\n";
  for (int i = 0; i < 9000; ++i)
    grammar += "NAME -> 'a" + std::to_string(i) + "' | 'b" + std::to_string(i) + "' 'x'\n";
  Parser parser(compile_string(grammar).table);
  const auto status = [&](const std::string& name) {
    const Lattice lattice = Lattice::from_sentence("call " + name + " now");
    return parser.parse(lattice, {.strategy = SearchStrategy::beam, .explain = false}).status;
  };
  for (int i = 0; i < 9000; i += 97) {
    CHECK(status("a" + std::to_string(i)) == Status::parsed);
    CHECK(status("b" + std::to_string(i) + " x") == Status::parsed);
    CHECK(status("b" + std::to_string(i)) == Status::no_parse);
  }
}

}  // namespace
}  // namespace espalier::test
