#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>

#include "support/grammar_probe.hpp"
#include "support/paths.hpp"
#include "support/srgs_text.hpp"

namespace espalier::test {
namespace {

using doctest::Approx;
using doctest::Contains;

std::string times(int count, const std::string& text) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

TEST_CASE("srgs: the two forms of one grammar give the same table") {
  const GrammarProbe from_abnf(abnf(R"(tag-format <semantics/1.0>; meta 'a' is "b;"; {var n;};
      lexicon <x.pls>~<application/pls+xml>;
      public $s = {!{ a{} }!} [please]!en-GB (/3/ "New  York" | $town {t}) go<2-3 /0.5/> $NULL;
      $town = ayr | $VOID | né&;)"),
                               {.strict = true});
  const GrammarProbe from_xml(grxml(R"(<meta name="a" content="b"/><tag>var n;</tag>
      <lexicon uri="x.pls"/><metadata><any/></metadata>
      <rule id="s" scope="public"><example>ayr go go</example><tag>a<![CDATA[{}]]></tag>
        <item repeat="0-1" xml:lang="en-GB">please</item>
        <one-of><item weight="3">"New York"</item><item><ruleref uri="#town"/><tag>t</tag></item></one-of>
        <item repeat="2-3" repeat-prob=".5"><token> go </token></item><ruleref special="NULL"/></rule>
      <rule id="town"><one-of><item>ayr</item><item><ruleref special="VOID"/></item>
        <item>ne&#x301;&amp;</item></one-of></rule>)",
                                    R"(tag-format="semantics/1.0")"),
                              {.strict = true});
  CHECK(from_abnf.table.to_bytes() == from_xml.table.to_bytes());
  CHECK(from_xml.table.tag_format() == "semantics/1.0");
  CHECK(from_xml.table.header_tags() == std::vector<std::string>{"var n;"});
  CHECK(from_xml.tree("please ayr go go") == "(s please (town ayr) go go)");
  CHECK(from_xml.tags("please ayr go go") == "a{}[0,0) t[1,2)");
  CHECK(from_xml.probability("New York go go") == Approx(0.75 * 0.5));
}

TEST_CASE("srgs: a repeat takes each count in its range in one way, at its probability") {
  constexpr int kOpen = 15;
  for (const int least : {0, 1, 2, 5}) {
    for (int most = least; most <= kOpen; ++most) {
      const std::string range =
          fmt::format("{}-{}", least, most == kOpen ? "" : std::to_string(most));
      const GrammarProbe grammar(abnf("$s = a<" + range + " /0.75/> b;"));
      CHECK(grammar.warning_list().empty());
      for (int said = 0; said < kOpen; ++said) {
        CAPTURE(range);
        CAPTURE(said);
        const Result result = grammar.parse(times(said, "a ") + "b", {.count = true});
        const bool fits = least <= said && said <= most;
        CHECK(result.tree_count == (fits ? "1" : "0"));
        if (!fits) continue;
        CHECK(std::exp(result.score.grammar) ==
              Approx(std::pow(0.75, said - least) * (said < most ? 0.25 : 1)));
      }
    }
  }
}

TEST_CASE("srgs: a huge bound makes a small table") {
  const GrammarProbe grammar(abnf("$s = (a | b)<300-1000000>;"));
  CHECK(grammar.table.to_bytes().size() < 100'000);
  CHECK(grammar.count(times(299, "a ")) == "0");
  CHECK(grammar.count(times(777, "b ")) == "1");
}

TEST_CASE("srgs: too few repeats fail at the word that comes too soon") {
  const GrammarProbe grammar(grxml(R"(<rule id="s"><item repeat="2-">nine</item> over</rule>)"));
  CHECK(grammar.accepts("nine nine over"));
  const Failure failure = grammar.parse("nine over").failure.value_or(Failure());
  CHECK(failure.prefix.size() == 1);
  CHECK(failure.expected == std::vector<std::string>{"nine"});
  const Failure unfinished = grammar.parse("nine").failure.value_or(Failure());
  CHECK(unfinished.prefix.size() == 1);
  CHECK(unfinished.heard_end);
}

TEST_CASE("srgs: repeats of VOID, NULL and tags") {
  const GrammarProbe grammar(
      abnf("$s = a $VOID<0> $NULL<2-> {x}<3-> {y}<0> [$VOID] | b $VOID<1->;"));
  CHECK(grammar.count("a") == "1");
  CHECK(grammar.tags("a") == "x[1,1)");
  CHECK_FALSE(grammar.accepts("b"));
}

TEST_CASE("srgs: garbage leaves nothing in the tree, and gives way to real words") {
  const GrammarProbe grammar(abnf("$s = $GARBAGE [$whose] account $GARBAGE; $whose = my;"));
  CHECK(grammar.tree("er well account") == "(s account)");
  CHECK(grammar.tree("account") == "(s account)");
  CHECK(grammar.tree("er my account my") == "(s (whose my) account)");
  CHECK_FALSE(grammar.accepts("er my"));
}

TEST_CASE("srgs: the root is active, and other public rules can be made so") {
  const GrammarProbe grammar(abnf("$s = a; public $t = b; $u = c;"));
  CHECK(grammar.accepts("a"));
  CHECK_FALSE(grammar.accepts("b"));
  CHECK(grammar.parse("b", {.active_rules = {"t"}}).status == Status::parsed);
  const GrammarProbe rootless("#ABNF 1.0;\nlanguage en;\npublic $s = a; public $t = b;");
  CHECK(rootless.accepts("a"));
  CHECK(rootless.accepts("b"));
}

TEST_CASE("srgs: DTMF keys, and a prefix for the namespace") {
  CHECK(GrammarProbe("#ABNF 1.0;\nmode dtmf; public $s = 1 star \"*\" pound;", {.strict = true})
            .accepts("1 * * #"));
  CHECK(GrammarProbe(R"(<g:grammar xmlns:g="http://www.w3.org/2001/06/grammar" version="1.0"
      mode="dtmf" root="s"><g:rule id="s">1 <x:note>2</x:note> #</g:rule></g:grammar>)",
                     {.strict = true})
            .accepts("1 #"));
}

TEST_CASE("srgs: references to other files") {
  const ScratchFolder folder;
  const auto parts =
      folder.write("more parts/p.grxml", grxml(R"(<rule id="s">root</rule><rule id="hidden">h</rule>
          <rule id="open" scope="public">open <ruleref uri="../main.gram#back"/></rule>)"));
  const auto main = folder.write("main.gram", abnf(R"(base <more%20parts/>;
      $s = $<p.grxml> $<./p.grxml#open>~<application/srgs+xml>; public $back = back;)"));
  const auto grammar = GrammarProbe::of_file(main, {.strict = true});
  CHECK(grammar.tree("root open back") == "(s (s root) (open open (back back)))");
  CHECK(grammar.files == std::vector{main, parts});

  folder.write("keys.gram", "#ABNF 1.0;\nmode dtmf; public $key = 1;");
  const std::pair<const char*, const char*> faults[] = {
      {"$<more%20parts/p.grxml#hidden>", "'hidden' is private"},
      {"$<keys.gram#key>", "joins a voice grammar with a DTMF one"},
      {"$<main.gram>~<application/srgs+xml>", "media type is application/srgs,"},
      {"$<absent.gram>", "cannot find the file 'absent.gram'"},
      {"$<more%20parts>", "cannot find the file 'more parts'"},
      {"$<session:names>", "'session:names' is no local file"},
      {"$<builtin:postcode>", "'builtin:postcode' is not built in"},
  };
  for (const auto& [reference, message] : faults) {
    CHECK(refusal(abnf(fmt::format("$s = {};", reference)), {.strict = true}, folder.path() / "g")
              .c_str() == Contains(message));
  }
}

TEST_CASE("srgs: a reference that is not local is left open") {
  const GrammarProbe grammar(abnf("$s = pin $<builtin:postcode> | cancel;"));
  CHECK(grammar.warning_list() == "undefined@3:10");
  ParseOptions options;
  options.words.emplace("builtin:postcode", WordList(std::vector<std::string>{"one"}));
  CHECK(grammar.parse("pin one", options).status == Status::parsed);
}

TEST_CASE("srgs: slips with a plain meaning are errors only when strict") {
  for (const std::string& text :
       {std::string("$s = a;"), std::string("#ABNF 1.0;\npublic $s = a;"), abnf("$s = a+;"),
        abnf("root $t; $s = a;"), abnf("$s = a; mode voice;"), abnf("tag-format \"x\"; $s = a;"),
        abnf("$s = $x-y; $x-y = a;"), abnf("$s = a | ;"),
        std::string(R"(<grammar root="s"><rule id="s">a</rule></grammar>)"),
        grxml(R"(<rule id="s"><one-of><item>b</item><tag>t</tag>a</one-of></rule>)"),
        grxml(R"(<rule id="s">a <item repeat="0-1">&nbsp;</item></rule>)"),
        grxml(R"(stray<rule id="s">a</rule>)")}) {
    CAPTURE(text);
    CHECK(GrammarProbe(text).accepts("a"));
    CHECK(GrammarProbe(text).warnings.size() > 0);
    CHECK(refusal(text, {.strict = true}) != "compiled");
  }
}

TEST_CASE("srgs: each fault is named at its place") {
  const auto rule = [](const std::string& body) {
    return grxml("<rule id='s'>" + body + "</rule>");
  };
  const std::pair<std::string, const char*> faults[] = {
      {abnf("$t = a;"), "the root rule 's' is not defined"},
      {abnf("$s = a<3-2>;"), "g:3:7: this repeats at least 3 times but at most 2"},
      {abnf("$s = a<1-99999999999>;"), "g:3:7: the repeat count '99999999999' is past the limit"},
      {abnf("$s = a <town>;"), "g:3:8: 'town' is no repeat count"},
      {abnf("$s = a<0-1 /2/>;"), "g:3:7: the probability '2' is above 1"},
      {abnf("$s = {a} b};"), "g:3:11: expected a word"},
      {abnf("$GARBAGE = a;"), "g:3:1: GARBAGE is built in"},
      {abnf("mode morse; $s = a;"), "g:3:1: 'morse' is no mode"},
      {rule("<item>a"), "g:3:23: the XML is not well-formed"},
      {rule("<iten>a</iten>"), "g:3:14: SRGS has no element 'iten'"},
      {rule("<ruleref/>"), "g:3:14: a <ruleref> takes either uri or special"},
      {rule("<ruleref special='ANY'/>"), "g:3:14: there is no such special rule"},
      {rule("\"a"), "g:3:14: a quote here is open"},
      {rule(times(20'000, "<item>") + times(20'000, "</item>")), "nested more than 200 deep"},
      {"<?xml version='1.0'?><html/>", "g:1:22: this XML is no SRGS grammar"},
      {"<!DOCTYPE grammar [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><grammar>&b;</grammar>",
       "entities are never expanded"},
  };
  for (const auto& [text, message] : faults) CHECK(refusal(text).c_str() == Contains(message));
}

}  // namespace
}  // namespace espalier::test
