// The small parser against the whole one, which the other tests compare with the oracle.
#include "espalier/lattice_parser.hpp"

#include <doctest/doctest.h>

#include <map>

#include "espalier/compiler.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

SearchOptions random_search(Dice& dice, const Scoring& scoring) {
  SearchOptions options{.scoring = scoring,
                        .strategy = static_cast<SearchStrategy>(dice.below(3)),
                        .count = dice.one_in(4),
                        .nbest = dice.below(3),
                        .best_trees = dice.below(3),
                        .keep_forest = dice.one_in(4)};
  if (dice.one_in(3)) options.hesitations = random_hesitations(dice);
  if (dice.one_in(2)) options.confidence = {.threshold = 0.2};
  if (dice.one_in(5)) options.budget.actions = dice.below(30);
  return options;
}

TEST_CASE("a lattice parser gives what a parser gives") {
  std::map<Status, int> statuses;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    LatticeParser small(problem.table);
    for (int use = 0; use < 2; ++use) {
      const SearchOptions given = random_search(problem.dice, problem.options.scoring);
      const ParseOptions same{.scoring = given.scoring,
                              .strategy = given.strategy,
                              .budget = given.budget,
                              .hesitations = given.hesitations,
                              .count = given.count,
                              .nbest = given.nbest,
                              .best_trees = given.best_trees,
                              .keep_forest = given.keep_forest,
                              .explain = false,
                              .confidence = given.confidence};
      const Result result = small.parse(problem.lattice, given);
      REQUIRE(to_json(result, {.slots = true}) ==
              to_json(Parser(problem.table).parse(problem.lattice, same), {.slots = true}));
      ++statuses[result.status];
    }
  }
  for (const Status status : {Status::parsed, Status::no_parse, Status::rejected, Status::limit})
    CHECK(statuses[status] > 20);
}

TEST_CASE("a lattice parser takes active rules and word lists, and reads no text") {
  LatticeParser parser(compile_string("#JSGF V1.0;\ngrammar g;\npublic <call> = call <who>;\n"
                                      "public <dial> = dial five;\n<who> = home;")
                           .table);
  const auto parse = [&](std::string_view text, const SearchOptions& options) {
    return parser.parse(Lattice::from_sentence(text), options);
  };
  const std::vector<std::string> names{"ann lee"};
  const Result called = parse("CALL ann lee", {.words = {{"who", WordList(names)}}});
  REQUIRE(slots(called).size() == 1);
  CHECK(slots(called)[0].text == "ann lee");
  const std::vector<WordList::Entry> numbers{{"ann lee", "555"}};
  CHECK_THROWS_WITH(parse("call ann lee", {.words = {{"who", WordList::with_values(numbers)}}}),
                    doctest::Contains("has values"));
  CHECK(parse("call ann lee", {}).status == Status::no_parse);
  CHECK(parse("dial five", {.active_rules = {"dial"}}).status == Status::parsed);
  CHECK(parse("dial five", {.active_rules = {"call"}}).status == Status::no_parse);
  CHECK(parse("dial 5", {}).status == Status::no_parse);
  CHECK_THROWS_WITH(parse("dial five", {.active_rules = {"ring"}}), doctest::Contains("ring"));
  CHECK_THROWS_WITH(parse("dial five", {.hesitation_cost = -1}), doctest::Contains("0 or more"));
}

TEST_CASE("a lattice parser refuses a grammar whose sentences it would miss") {
  const Table table = compile_string("S -> 'lamp' '\u2060s'").table;
  REQUIRE(Parser(table).parse(Lattice::from_sentence("lamps")).status == Status::parsed);
  CHECK_THROWS_WITH(LatticeParser{table}, doctest::Contains("'s' as a prefix or suffix"));
}

}  // namespace
}  // namespace espalier::test
