// What an application sees of alternatives, confidence, tags, slots and the forest.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "espalier/compiler.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "posteriors/posteriors.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

using Slot = std::vector<std::pair<std::string, double>>;

/// One slot after another, each half a second long.
Lattice sausage(const std::vector<Slot>& slots, bool has_times = true) {
  LatticeBuilder builder;
  double time = 0;
  const auto add_node = [&] {
    return builder.add_node(has_times ? std::optional(std::exchange(time, time + 0.5))
                                      : std::nullopt);
  };
  NodeId from = add_node();
  for (const Slot& slot : slots) {
    const NodeId to = add_node();
    for (const auto& [word, score] : slot) builder.add_arc({from, to, builder.word(word), score});
    from = to;
  }
  return builder.build();
}

Result parse(const std::string& grammar, const Lattice& lattice, const ParseOptions& options) {
  return Parser(compile_string(grammar).table).parse(lattice, options);
}

std::string jsgf(const std::string& rules) { return "#JSGF V1.0;\ngrammar test;\n" + rules; }

Words texts(const std::vector<Sentence>& sentences) {
  Words result;
  for (const Sentence& sentence : sentences) {
    std::string& text = result.emplace_back();
    for (const Word& word : sentence.words) text += (text.empty() ? "" : " ") + word.text;
  }
  return result;
}

bool is_near(std::optional<double> value, double expected, double tolerance = 1e-7) {
  return value && std::abs(*value - expected) <= tolerance;
}

const ParseOptions kConfident{.confidence = ConfidenceOptions{}};

TEST_CASE(
    "a match forced on other speech has its share of the whole lattice, and can be rejected") {
  const Lattice lattice = sausage({{{"clothes", std::log(0.98)}, {"close", std::log(0.02)}}});
  ParseOptions options = kConfident;
  const Result forced = parse("S -> 'close'", lattice, options);
  CHECK(forced.status == Status::parsed);
  CHECK(is_near(forced.confidence, 0.02));
  CHECK(is_near(forced.words[0].confidence, 0.02));

  options.confidence = {.threshold = 0.5};
  const Result rejected = parse("S -> 'close'", lattice, options);
  CHECK(rejected.status == Status::rejected);
  CHECK(rejected.words.size() == 1);
  CHECK(parse("S -> 'clothes'", lattice, options).status == Status::parsed);
  CHECK(parse("S -> 'open'", lattice, options).status == Status::no_parse);
}

TEST_CASE("confidence lies between 0 and 1 however large the scores are") {
  ParseOptions options = kConfident;
  options.nbest = 5;
  for (const double base : {900.0, -50000.0}) {
    const Lattice lattice = sausage({{{"gate", 0}}, {{"up", base + 1}, {"down", base}}}, false);
    const Result result = parse("S -> 'gate' 'up' | 'gate' 'down'", lattice, options);
    REQUIRE(texts(result.alternatives) == Words{"gate up", "gate down"});
    CHECK(is_near(result.alternatives[0].confidence, 0.7310586));
    CHECK(is_near(result.alternatives[1].confidence, 0.2689414));
    CHECK(is_near(result.alternatives[1].words[0].confidence, 1));
  }
}

TEST_CASE("in a list of sentences with no times, words are compared by their position") {
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  for (const Words& sentence :
       {Words{"go", "left"}, Words{"go", "left", "now"}, Words{"no", "go"}}) {
    NodeId from = start;
    for (const std::string& word : sentence) {
      const NodeId to = builder.add_node();
      builder.add_arc({std::exchange(from, to), to, builder.word(word)});
    }
    builder.add_end(from);
  }
  const Result result = parse("S -> 'go' 'left' 'now'", builder.build(), kConfident);
  REQUIRE(result.words.size() == 3);
  CHECK(is_near(result.words[0].confidence, 2.0 / 3));
  CHECK(is_near(result.words[1].confidence, 2.0 / 3));
  CHECK(is_near(result.words[2].confidence, 1.0 / 3));
}

TEST_CASE("neither a sentence's trees nor their weights change its confidence") {
  const Slot either{{"w", 0}, {"v", 0}};
  const Lattice lattice = sausage({either, either, either, either});
  CHECK(is_near(parse("S -> S S [0.1] | 'w' [0.9]", lattice, kConfident).confidence, 1.0 / 16));
}

TEST_CASE("spellings that the grammar takes as one word are one sentence") {
  ParseOptions options = kConfident;
  options.nbest = 5;
  const Lattice lattice = sausage({{{"Go", 0}, {"go", 0}, {"GO", 0}, {"stop", 0}}});
  const Result result = parse("S -> 'go'", lattice, options);
  CHECK(texts(result.alternatives) == Words{"go"});
  CHECK(is_near(result.confidence, 0.75));
  CHECK(is_near(result.words[0].confidence, 0.75));
}

TEST_CASE("a hesitation neither makes another sentence nor lowers confidence") {
  ParseOptions options = kConfident;
  options.nbest = 5;
  options.hesitations = {"uh"};
  const Result result = parse("S -> 'go'", sausage({{{"uh", 0}, {"", -3}}, {{"go", 0}}}), options);
  CHECK(result.alternatives.size() == 1);
  CHECK(is_near(result.confidence, 1));
}

TEST_CASE("a confidence option that makes no sense is refused, even if nothing parses") {
  const Lattice lattice = Lattice::from_sentence("b");
  for (const ConfidenceOptions& bad : std::vector<ConfidenceOptions>{
           {.scale = -1}, {.scale = HUGE_VAL}, {.threshold = 1.5}, {.threshold = std::nan("")}}) {
    CHECK_THROWS_AS(parse("S -> 'a'", lattice, {.confidence = bad}), Error);
  }
}

TEST_CASE("pruned confidence keeps to its error bound under models of every order") {
  std::uint32_t pruned = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    RandomCase problem(seed);
    if (!problem.model) continue;
    INFO("seed ", seed);
    // Many arcs, so that it is pruned, but few enough sentences to add them all up.
    std::vector<Slot> slots(5);
    for (Slot& slot : slots) {
      for (int arc = 0; arc < 30; ++arc) {
        slot.emplace_back(problem.dice.pick(Words{"a", "b", "c", ""}),
                          -2.0 * problem.dice.below(60));
      }
    }
    problem.options.nbest = 1000;
    problem.options.confidence = ConfidenceOptions{};
    const Result result = parse("S -> S 'a' | S 'b' | S 'c' |", sausage(slots), problem.options);
    // Each sentence's own sum is exact, so these add up to the true total over the pruned one.
    double sum = 0;
    for (const Sentence& sentence : result.alternatives) sum += sentence.confidence.value_or(0);
    CHECK(is_near(sum, 1, detail::Posteriors::kTolerance));
    pruned += sum > 1 + 1e-7 ? 1 : 0;
  }
  CHECK(pruned > 10);
}

TEST_CASE("astronomically many paths, trees and ties do not hold the alternatives back") {
  const std::string grammar = "S -> S S | S | 'a' | 'b'";
  const ParseOptions options{.budget = {.bytes = 1U << 26U}, .nbest = 50, .best_trees = 50};

  std::vector<Slot> slots(30, {{"a", 0}, {"a", 0}, {"a", -1}});
  slots[7].emplace_back("b", -500);
  const Result two = parse(grammar, sausage(slots), options);
  CHECK(two.status == Status::parsed);
  CHECK(two.alternatives.size() == 2);
  CHECK(two.best_trees.size() == 50);

  const Result tied = parse(grammar, sausage(std::vector<Slot>(30, {{"a", 0}, {"b", 0}})), options);
  CHECK(tied.status == Status::parsed);
  const Words sentences = texts(tied.alternatives);
  CHECK(std::set(sentences.begin(), sentences.end()).size() == 50);
}

TEST_CASE("a list without end stops at the budget, with what was found") {
  const ParseOptions options{.budget = {.bytes = 1U << 22U}, .best_trees = SIZE_MAX};
  const Result result = parse("S -> S | 'a'", Lattice::from_sentence("a"), options);
  CHECK(result.status == Status::limit);
  CHECK(result.limit == "memory");
  REQUIRE(result.best_trees.size() > 2);
  CHECK(result.best_trees[2].tree.bracketed() == "(S (S (S a)))");
}

TEST_CASE("tied trees come in the order of the tie rule") {
  const Result result = parse("S -> B | A | C\nA -> 'x'\nB -> 'x'\nC -> 'x'",
                              Lattice::from_sentence("x"), {.best_trees = 9});
  REQUIRE(result.best_trees.size() == 3);
  CHECK(result.best_trees[0].tree.bracketed() == "(S (B x))");
  CHECK(result.best_trees[1].tree.bracketed() == "(S (A x))");
  CHECK(result.best_trees[2].tree.bracketed() == "(S (C x))");
}

TEST_CASE("a very long sentence needs no deep stack") {
  std::vector<Slot> slots(20000, {{"a", 0}});
  slots[0].emplace_back("b", -1);
  ParseOptions options = kConfident;
  options.nbest = 3;
  options.keep_forest = true;
  const Result result = parse("S -> S 'a' | 'a' | 'b'", sausage(slots), options);
  REQUIRE(result.alternatives.size() == 2);
  CHECK(is_near(result.alternatives[1].words[0].confidence, 0.2689414));
  CHECK(is_near(result.alternatives[1].words.back().confidence, 1));
}

TEST_CASE("a long sentence counts the paths that say it a little earlier or later") {
  std::vector<Slot> slots(60, {{"a", 0}});
  slots.front() = slots.back() = {{"a", 0}, {"", 0}};
  std::string grammar = "S ->";
  for (std::size_t i = 1; i < slots.size(); ++i) grammar += " 'a'";
  CHECK(is_near(parse(grammar, sausage(slots), kConfident).confidence, 0.5));
}

TEST_CASE("run-time phrases are told apart in the alternatives, and shown in the forest") {
  ParseOptions options{.nbest = 5, .keep_forest = true};
  options.words.emplace("NAME", WordList(Words{"Ann Lee", "Ann Li"}));
  const Lattice lattice = sausage({{{"call", 0}}, {{"ann", 0}}, {{"lee", -1}, {"li", 0}}});
  const Result result = parse("S -> 'call' NAME\nNAME -> 'home'", lattice, options);
  CHECK(texts(result.alternatives) == Words{"call Ann Li", "call Ann Lee"});
  CHECK(to_json(result.forest.value_or(Forest{}))
            .find(R"("kind":"word","label":"Ann Lee","start":1,"end":3,"time":[0.5,1.5])") !=
        std::string::npos);
}

TEST_CASE("tags are those of the branches taken, with their words, times and confidence") {
  const std::string grammar =
      jsgf("public <do> = (raise {UP} | lower {DOWN}) [the] (gate {G} | left blind {B}) {END};");
  const Lattice lattice = sausage({{{"raise", std::log(0.2)}, {"lower", std::log(0.8)}},
                                   {{"the", 0}},
                                   {{"left", 0}},
                                   {{"blind", std::log(0.6)}, {"mind", std::log(0.4)}}});
  const std::vector<Span> found = tags(parse(grammar, lattice, kConfident));
  REQUIRE(found.size() == 3);
  CHECK((found[0].name == "DOWN" && found[0].start == 0 && found[0].end == 1));
  CHECK(is_near(found[0].confidence, 0.8));
  CHECK((found[1].name == "B" && found[1].text == "blind"));
  CHECK((found[2].name == "END" && found[2].text == "left blind"));
  CHECK(found[2].time.value_or(Interval{}).start == 1);
  CHECK(found[2].time.value_or(Interval{}).end == 2);
  CHECK(is_near(found[2].confidence, 0.6));
}

TEST_CASE("slots are the author's rules that matched words, outermost first") {
  const std::string grammar = jsgf(
      "public <trip> = <polite> to <place>; <polite> = [please]; <place> = <city> [airport];"
      "<city> = new york;");
  const std::vector<Span> found =
      slots(parse(grammar, Lattice::from_sentence("to new york airport"), kConfident));
  REQUIRE(found.size() == 2);
  CHECK((found[0].name == "place" && found[0].text == "new york airport"));
  CHECK((found[1].name == "city" && found[1].start == 1 && found[1].end == 3));
  CHECK(!found[1].time);
  CHECK(is_near(found[1].confidence, 1));
}

TEST_CASE("trees differ in what they show: tags count, and the ways through brackets do not") {
  const Lattice lattice = Lattice::from_sentence("a");
  const ParseOptions options{.best_trees = 9};
  CHECK(parse(jsgf("public <s> = ([a] [a])*;"), lattice, options).best_trees.size() == 1);
  CHECK(parse(jsgf("public <s> = a {X} | a {Y};"), lattice, options).best_trees.size() == 2);
}

}  // namespace
}  // namespace espalier::test
