// What a budget may and may not change, and costs that must follow the size of the job.
#include <doctest/doctest.h>

#include <future>
#include <thread>

#include "espalier/compiler.hpp"
#include "espalier/incremental.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "support/prefix_oracle.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

using Slot = std::vector<std::pair<std::string, double>>;

/// Each slot lasts half a second.
Lattice sausage(const std::vector<Slot>& slots) {
  LatticeBuilder builder;
  NodeId from = builder.add_node(0);
  for (const Slot& slot : slots) {
    const NodeId to = builder.add_node(0.5 * (1 + static_cast<int>(from)));
    for (const auto& [word, score] : slot) builder.add_arc({from, to, builder.word(word), score});
    from = to;
  }
  return builder.build();
}

std::vector<Slot> times(std::size_t count, const std::vector<Slot>& slots) {
  std::vector<Slot> all;
  while (count-- > 0) all.insert(all.end(), slots.begin(), slots.end());
  return all;
}

Parser parser_of(const std::string& grammar) { return Parser(compile_string(grammar).table); }

TEST_CASE("under a memory budget, a result does not depend on what the parser did before") {
  const Table table = compile_string("S -> S S | 'a' | 'b' 'b'").table;
  Parser used(table);
  std::set<Status> statuses;
  for (const std::size_t length : {400, 3, 40, 2, 12, 90, 7, 25}) {
    const Lattice lattice = sausage(times(length, {{{"a", 0}, {"b", 0}}}));
    const ParseOptions options{.budget = {.bytes = 60'000}};
    const Result result = used.parse(lattice, options);
    CHECK(to_json(result) == to_json(Parser(table).parse(lattice, options)));
    statuses.insert(result.status);
  }
  CHECK(statuses == std::set{Status::parsed, Status::limit});
}

TEST_CASE("whatever cuts a parse short, it is not exact and holds nothing under the threshold") {
  std::uint32_t withheld = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    RandomCase problem(seed);
    problem.options.fallback.emplace();
    Parser parser(problem.table);
    for (std::uint64_t actions = 0; actions < 60; actions += 2) {
      INFO("seed ", seed, ", actions ", actions);
      problem.options.budget.actions = actions;
      problem.options.confidence.reset();
      const bool had_sentence = has_sentence(parser.parse(problem.lattice, problem.options));
      problem.options.confidence = ConfidenceOptions{.threshold = 0.4};
      const Result result = parser.parse(problem.lattice, problem.options);
      if (result.status != Status::limit) continue;
      REQUIRE_FALSE(result.exact);
      REQUIRE((!has_sentence(result) || result.confidence >= 0.4));
      withheld += had_sentence && !has_sentence(result) ? 1 : 0;
    }
  }
  CHECK(withheld > 10);
}

TEST_CASE("a parse that is under way can be cancelled") {
  Parser parser = parser_of("S -> S S | 'w'");
  const Lattice endless = sausage(times(20'000, {{{"w", 0}}}));
  Result result;
  for (std::chrono::milliseconds wait(5); result.work.searches == 0; wait *= 2) {
    std::atomic<bool> cancel = false;
    auto parse = std::async(std::launch::async,
                            [&] { return parser.parse(endless, {.budget = {.cancel = &cancel}}); });
    std::this_thread::sleep_for(wait);
    cancel = true;
    result = parse.get();
    REQUIRE(result.limit == "cancelled");
  }
}

TEST_CASE("the reason for a no-parse and the best path keep to the budget") {
  Parser parser = parser_of("S -> S S | 'w'");
  std::vector<Slot> slots = times(60, {{{"w", 0}}});
  slots.push_back({{"stop", 0}});
  const Lattice lattice = sausage(slots);
  CHECK(parser.parse(lattice).failure);
  const Result cut = parser.parse(lattice, {.budget = {.actions = 500}});
  CHECK((cut.status == Status::no_parse && cut.exact && !cut.failure));
  CHECK(best_path(lattice, {}, {.bytes = 100}).status == Status::limit);
  CHECK(best_path(lattice, {}, {}).words.size() == slots.size());
}

TEST_CASE("slots that can be skipped take memory in proportion to their number") {
  const Lattice lattice = sausage(times(1500, {{{"a", -0.25}, {"b", -2}, {"", -2.5}}}));
  const Result result =
      parser_of("S -> S W | W\nW -> 'a' | 'b'").parse(lattice, {.budget = {.bytes = 12'000'000}});
  CHECK((result.status == Status::parsed && result.exact && result.words.size() == 1500));
}

const char* const kCommands =
    "Talk -> S | Talk S\nS -> 'go' Way 'left' | 'stop' Way 'right'\nWay -> 'far' | 'far' Way";
/// The best path is no sentence, though each pair of its words is in one.
const std::vector<Slot> kCommand{{{"go", 0}, {"stop", -3}},
                                 {{"far", 0}, {"", -4}},
                                 {{"far", 0}, {"", -4}},
                                 {{"right", 0}, {"left", -2}},
                                 {{"", 0}}};

Result parse_in_window(const std::vector<Slot>& slots, std::uint32_t window) {
  return parser_of(kCommands).parse(sausage(slots),
                                    {.scoring = {.scales = {.word_penalty = 0}}, .window = window});
}

TEST_CASE("a long recording is proven if that takes an effort in proportion to its length") {
  const Result result = parse_in_window(times(3000, kCommand), 6);
  CHECK((result.status == Status::parsed && result.exact));
  CHECK(result.score.total == -2 * 3000);
}

/// Each command loses 2. Any slot can be skipped, so a proof must try every run of skips that costs
/// less than all the commands lose, and its effort grows faster than the square of their number.
std::vector<Slot> hard_recording(std::size_t commands, const std::vector<Slot>& ending = {}) {
  std::vector<Slot> slots = times(commands, {{{"go", 0}, {"stop", -3}, {"", -4}},
                                             {{"far", 0}, {"", -4}},
                                             {{"far", 0}, {"", -4}},
                                             {{"right", 0}, {"left", -2}, {"", -4}}});
  slots.insert(slots.end(), ending.begin(), ending.end());
  return slots;
}

TEST_CASE("a long recording is searched in a window, and says so") {
  const Result proven = parse_in_window(hard_recording(120), 0);
  const Result result = parse_in_window(hard_recording(120), 6);
  CHECK((proven.status == Status::parsed && proven.exact));
  CHECK((result.status == Status::parsed && !result.exact));
  CHECK(3 * result.work.shifts < proven.work.shifts);
  CHECK(proven.score.total == -2 * 120);
  CHECK(result.score.total == proven.score.total);
  CHECK(texts(result.words) == texts(proven.words));
}

/// A hard recording that loses 140, and then a command in which only the last word shows that the
/// first was "stop", for 3 more.
Result parse_garden_path(std::size_t length, const Slot& last, std::uint32_t window) {
  std::vector<Slot> command = times(length, {{{"far", 0}}});
  command.insert(command.begin(), {{"go", 0}, {"stop", -3}});
  command.push_back(last);
  return parse_in_window(hard_recording(70, command), window);
}

TEST_CASE("a garden path that is longer than the window gives a worse sentence") {
  const Slot last{{"right", 0}, {"left", -10}};
  const Result narrow = parse_garden_path(12, last, 6);
  REQUIRE((narrow.status == Status::parsed && !narrow.exact));
  CHECK(narrow.score.total == -150);
  CHECK((narrow.words.end()[-14].text == "go" && narrow.words.back().text == "left"));
  const Result wide = parse_garden_path(12, last, 16);
  REQUIRE((wide.status == Status::parsed && !wide.exact));
  CHECK(wide.score.total == -143);
  CHECK((wide.words.end()[-14].text == "stop" && wide.words.back().text == "right"));
}

TEST_CASE("a garden path with no way out is searched in a wider window, and then in none") {
  const Result wider = parse_garden_path(12, {{"right", 0}}, 6);
  CHECK((wider.status == Status::parsed && !wider.exact));
  CHECK(wider.score.total == -143);
  const Result whole = parse_garden_path(40, {{"right", 0}}, 6);
  CHECK((whole.status == Status::parsed && whole.exact));
  CHECK(whole.score.total == -143);
}

TEST_CASE("the fallback parses each utterance of a recording") {
  Parser parser(compile_string(kCommands, {.start = "S"}).table);
  const Result result = parser.parse(sausage(times(40, kCommand)), {.fallback = FallbackOptions{}});
  CHECK((result.status == Status::partial && !result.exact));
  CHECK(result.score.total == -2 * 40);
  CHECK(result.tree.bracketed().starts_with("($partial (S go (Way far (Way far)) left) (S go"));
  CHECK(slots(result).back().start == result.words.size() - 2);
  CHECK(result.words.back().time.value_or(Interval{}).end == 0.5 * (5 * 40 - 1));
}

TEST_CASE("raw acoustic scores with no scale do not drown the fallback's costs") {
  const Lattice lattice = sausage({{{"shop", -200}, {"stop", -230}}});
  Parser parser = parser_of("S -> 'stop'");
  CHECK(parser.parse(lattice, {.fallback = FallbackOptions{}}).status == Status::parsed);
  CHECK(
      parser.parse(lattice, {.scoring = {.scales = {.language = 1}}, .fallback = FallbackOptions{}})
          .status == Status::partial);
}

TEST_CASE("a hesitation that the sentence uses is one of its words, for confidence too") {
  const Result result =
      parser_of("S -> 'er' 'go'")
          .parse(sausage({{{"er", std::log(0.25)}, {"", std::log(0.75)}}, {{"go", 0}}}),
                 {.hesitations = {"er"}, .confidence = ConfidenceOptions{}});
  CHECK(result.confidence.value_or(0) == doctest::Approx(0.25));
}

TEST_CASE("counting is exhaustive under any strategy, and a vast scale is refused") {
  Parser parser = parser_of("S -> W W\nW -> 'a' | 'b'");
  const Lattice lattice = sausage(times(2, {{{"a", 0}, {"b", -500}}}));
  CHECK(parser.parse(lattice, {.strategy = SearchStrategy::beam, .count = true}).tree_count == "4");
  CHECK_THROWS_AS(parser.parse(lattice, {.scoring = {.scales = {.acoustic = 1e306}}}), Error);
}

TEST_CASE("a stream offers no word that leads only to an empty list, and its lists can change") {
  IncrementalParser stream(
      compile_string("S -> Polite 'ring' Polite NAME | Polite 'halt'\nPolite -> 'do' |").table);
  CHECK(stream.progress().next == Words{"do", "halt"});
  stream.add({0, 1, "do"});
  CHECK(stream.progress().next == Words{"halt"});
  ParseOptions options;
  options.words.emplace("NAME", WordList(Words{"Ann"}));
  stream.set_options(options);
  CHECK(stream.progress().next == Words{"halt", "ring"});
  CHECK_THROWS_AS(stream.set_options({.active_rules = {"T"}}), Error);
  stream.add({1, 2, "ring"});
  stream.add({2, 3, "ann"});
  CHECK(texts(stream.finish().words) == Words{"do", "ring", "Ann"});
}

}  // namespace
}  // namespace espalier::test
