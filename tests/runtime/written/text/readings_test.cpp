#include "readings/readings.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <set>

#include "language/spoken_language.hpp"
#include "support/access.hpp"
#include "support/grammar_probe.hpp"

namespace espalier::detail {
namespace {

using Texts = std::set<std::string>;

class Sayer {
 public:
  const Lattice& say(const Lattice& heard) {
    return readings.read(heard, grammar_, {}, Readings::Use::repair, meter_);
  }

  /// The words of every path.
  Texts ways_to_say(std::string_view text) {
    const Lattice heard = Lattice::from_sentence(text);
    const Lattice& said = say(heard);
    IdVector<NodeId, Texts> ways(said.node_count());
    ways[said.start()] = {""};
    for (const Arc& arc : said.arcs()) {
      for (const std::string& way : ways[arc.from]) {
        const bool needs_space = !way.empty() && arc.word != WordId::none;
        ways[arc.to].insert(way + (needs_space ? " " : "") + std::string(said.spelling(arc.word)));
      }
    }
    return ways[said.end()];
  }

  Texts forms(std::string_view word) {
    const std::vector<std::string> found = language.spoken_forms(word);
    return {found.begin(), found.end()};
  }

  Readings readings;

 private:
  test::GrammarProbe probe_{"S -> 'x'"};
  ActiveGrammar grammar_{Access::data(probe_.table), {}};
  Meter meter_;

 public:
  SpokenLanguage language{Access::data(probe_.table)};
};

TEST_CASE("for repair, a text is the usual ways to say it, whatever the grammar has") {
  Sayer sayer;
  CHECK(sayer.ways_to_say("“Don’t re-dial, Zork!”") == Texts{"don't re dial zork"});
  CHECK(sayer.ways_to_say("221") == Texts{"two hundred twenty one", "two hundred and twenty one",
                                          "two twenty one", "twenty two one", "two two one"});
  CHECK(sayer.ways_to_say("$5") == Texts{"five dollars", "five dollar"});
  CHECK(sayer.ways_to_say("7:30") == Texts{"seven thirty", "half past seven"});
  CHECK(sayer.ways_to_say("§ 7%") == Texts{"§ seven percent", "§ seven per cent"});
  CHECK(sayer.ways_to_say("...") == Texts{""});
}

TEST_CASE("for repair, no way to say a number says another") {
  Sayer sayer;
  CHECK(sayer.ways_to_say("2.5") ==
        Texts{"two point five", "two dot five", "two decimal five", "two and a half"});
  CHECK(sayer.ways_to_say("20, 1") == Texts{"two zero one", "two oh one"});
  CHECK(sayer.ways_to_say("20, 11").contains("twenty eleven"));
  CHECK_FALSE(sayer.ways_to_say("20, 11").contains("twenty one one"));
  CHECK_FALSE(sayer.ways_to_say("$20.05").contains("twenty five dollars"));
}

TEST_CASE("for repair, a caption is silence") {
  Sayer sayer;
  CHECK(sayer.ways_to_say("<|en|>Go (door slams) on ♪ la ♪") == Texts{"go on"});
  CHECK(sayer.ways_to_say("[RAIN]") == Texts{""});
  CHECK(sayer.ways_to_say("go (not far)") == Texts{"go not far"});
}

TEST_CASE("a caption's confidence is no part of the lattice without captions") {
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId middle = builder.add_node();
  builder.add_arc({start, middle, builder.word("(cough)")}, 0.125F);
  builder.add_arc({middle, builder.add_node(), builder.word("go")}, 0.5F);
  builder.set_written(true);
  const Lattice heard = builder.build();

  Sayer sayer;
  sayer.say(heard);
  const Lattice& spoken = sayer.readings.without_captions();
  CHECK(spoken.arcs()[0].word == WordId::none);
  CHECK(std::isnan(spoken.stated_confidences()[0]));
  CHECK(spoken.stated_confidences()[1] == 0.5F);
}

TEST_CASE("each path of the sayings has the score of the path that it came from") {
  LatticeBuilder builder;
  const NodeId start = builder.add_node();
  const NodeId end = builder.add_node();
  builder.add_arc({start, end, builder.word("B-7."), -1, -2});
  builder.add_arc({start, end, builder.word("Be"), -4, -8});
  builder.set_written(true);
  const Lattice heard = builder.build();

  Sayer sayer;
  const Lattice& said = sayer.say(heard);
  REQUIRE(said.arcs_from(said.start()).size() == 2);
  for (std::uint32_t i = 0; i < said.arcs().size(); ++i) {
    const Arc& arc = said.arcs()[i];
    const Arc& origin = heard.arcs()[sayer.readings.origin(i).arc];
    CHECK((heard.spelling(origin.word) == "Be") == (said.spelling(arc.word) == "be"));
    CHECK(arc.acoustic == (arc.from == said.start() ? origin.acoustic : 0));
    CHECK(arc.language == (arc.from == said.start() ? origin.language : 0));
  }
}

TEST_CASE("a heard word that begins with an invisible separator is an ordinary word") {
  const auto parse = [](const std::string& rule) {
    const test::GrammarProbe probe("#ABNF 1.0 UTF-8;\nroot $s;\n$s = " + rule + ";");
    ParseOptions options;
    options.verbatim = true;
    return probe.parse("go \u2063x", options);
  };
  const Result taken = parse("go $GARBAGE");
  REQUIRE(taken.status == Status::parsed);
  CHECK(taken.words.at(1).text == "\u2063x");
  CHECK(parse("go x").status == Status::no_parse);
}

TEST_CASE("a word that is for the wildcard alone is no terminal") {
  const test::GrammarProbe probe("S -> 'x'");
  const ActiveGrammar grammar{Access::data(probe.table), {}};
  CHECK(Lexeme("x", grammar, {}, WordMatch::no_wildcard).terminal != kNo<SymbolId>);
  CHECK(Lexeme("x", grammar, {}, WordMatch::only_wildcard).terminal == kNo<SymbolId>);
}

TEST_CASE("a grammar's words have spoken forms") {
  Sayer sayer;
  CHECK(sayer.forms("42") == Texts{"forty two", "four two"});
  CHECK(sayer.forms("p.m.") == Texts{"p m"});
  CHECK(sayer.forms("Push-Back") == Texts{"push back"});
  CHECK(sayer.forms("\u2060s") == Texts{"s"});
  CHECK(sayer.forms("?").empty());
  CHECK(sayer.language.spoken_forms("1999").at(0) == "one thousand nine hundred ninety nine");
  for (const char* word : {"12", "twelfth", "forty", "million"})
    CHECK(sayer.language.is_number(word));
  for (const char* word : {"and", "b12", "fort"}) CHECK_FALSE(sayer.language.is_number(word));
  CHECK(sayer.language.tag() == "en");
}

}  // namespace
}  // namespace espalier::detail
