#include <doctest/doctest.h>

#include <atomic>
#include <thread>

#include "espalier/sisr.hpp"
#include "support/grammar_probe.hpp"
#include "support/paths.hpp"
#include "support/srgs_text.hpp"

namespace espalier::test {
namespace {

using doctest::Contains;

std::string scripted(const std::string& rules) {
  return abnf("tag-format <semantics/1.0>;" + rules);
}

/// The JSON, or else the error.
std::string meaning_of(const std::string& text, std::string_view sentence,
                       const ScriptLimits& limits = {}) {
  const GrammarProbe grammar(text);
  try {
    return meaning(grammar.table, grammar.parse(sentence), limits);
  } catch (const Error& error) {
    return error.what();
  }
}

std::string run(const std::string& script, const ScriptLimits& limits = {}) {
  return meaning_of(scripted("$s = go {!{ " + script + " }!};"), "go", limits);
}

TEST_CASE("scripts see out, rules, their rule's variables and the header's") {
  const std::string grammar = scripted(R"({var base = 10;};
      $s = {var sum = 0} ($digit {sum = sum * base + rules.digit // a comment })<1->
           [$unit] {out.amount = sum; out.unit = rules.unit; out.last = rules.latest()};
      $digit = one {var sum = 1; out = sum} | two {out = 2};
      $unit = square metres;)");
  CHECK(meaning_of(grammar, "two one two") == R"({"amount":212,"last":2})");
  CHECK(meaning_of(grammar, "one square metres") ==
        R"({"amount":1,"unit":"square metres","last":"square metres"})");
  CHECK(meaning_of(grammar, "metres") == "null");
}

TEST_CASE("tags run from left to right, through references") {
  CHECK(meaning_of(scripted(R"({var log = [];};
      $s = {log.push(1, typeof rules.t)} $t {log.push(3); out = log}; $t = a {log.push(2)};)"),
                   "a") == R"([1,"undefined",2,3])");
}

TEST_CASE("with no tag on its path, a rule means its last reference, or else its words") {
  const std::string grammar = scripted(
      "$s = $a $b please | $GARBAGE just words | x {}; $a = a {out = 1}; $b = b {out = 2};");
  CHECK(meaning_of(grammar, "a b please") == "2");
  CHECK(meaning_of(grammar, "er just words") == R"("just words")");
  CHECK(meaning_of(grammar, "x") == "{}");
}

TEST_CASE("meta gives text, score and times") {
  const GrammarProbe grammar(scripted(R"($s = to $town {!{
      out = [meta.current().text, meta.latest().text, meta.town.score, meta.town.starttime,
             meta.town.endtime, meta.current().score] }!}; $town = fort william;)"));
  Result result = grammar.parse("to fort william");
  result.words[1] = {"fort", Interval{0.5, 0.75}, 0.5};
  result.words[2] = {"william", Interval{0.75, 1.25}, 0.25};
  CHECK(meaning(grammar.table, result) ==
        R"(["to fort william","fort william",0.25,500,1250,null])");
}

TEST_CASE("literal tags are strings, and never run") {
  const std::string rules = R"($s = $t; $t = a {x} {say "\u0041"; out = 1} | b;)";
  CHECK(meaning_of(abnf("tag-format <semantics/1.0-literals>;" + rules), "a") ==
        R"("say \"A\"; out = 1")");
  CHECK(meaning_of(R"(public <s> = <t>; <t> = leave {out} | path {C:\new};)", "path") ==
        R"("C:\\new")");
  CHECK(meaning_of("public <s> = leave {out};", "leave") == R"("out")");
}

TEST_CASE("with no declared format, tags that assign to out are scripts") {
  CHECK(meaning_of(abnf("$s = a {out.n = 1};"), "a") == R"({"n":1})");
  CHECK(meaning_of(abnf("$s = a {timeout=5};"), "a") == R"("timeout=5")");
  CHECK(meaning_of(abnf("tag-format <vendor/2>; $s = a {x};"), "a").c_str() ==
        Contains("'vendor/2'"));
}

TEST_CASE("each file's tags keep their own format") {
  const ScratchFolder folder;
  folder.write("literal.gram", abnf("tag-format <semantics/1.0-literals>; $s = aye {yes};"));
  folder.write("script.gram", scripted("{var n = 2;}; $s = two {out = n};"));
  const auto meaning_in = [&](const std::string& text, std::string_view sentence) {
    const auto grammar = GrammarProbe::of_file(folder.write("main.gram", text));
    return meaning(grammar.table, grammar.parse(sentence));
  };
  CHECK(meaning_in(scripted("$s = $<literal.gram> {out.said = rules.latest()};"), "aye") ==
        R"({"said":"yes"})");
  const std::string literal =
      abnf("tag-format <semantics/1.0-literals>; $s = $<script.gram> | no {n};");
  CHECK(meaning_in(literal, "two") == "2");
  CHECK(meaning_in(literal, "no") == R"("n")");
}

TEST_CASE("each file has its own globals, though rules and tags are spelt alike") {
  const ScratchFolder folder;
  folder.write("a.gram", scripted("{var n = 1;}; $s = one {out = n++};"));
  folder.write("b.gram", scripted("{var n = 20;}; $s = two {out = n++} | bad {out = nil};"));
  const auto grammar = GrammarProbe::of_file(folder.write("main.gram", scripted(R"({var n = 300;};
      $s = {out = []} (($<a.gram> | $<b.gram>) {out.push(rules.s)})<1-> {out.push(n)};)")));
  for (int round = 0; round < 2; ++round) {
    CHECK(meaning(grammar.table, grammar.parse("one two two one")) == "[1,20,21,2,300]");
  }
  CHECK_THROWS_WITH(meaning(grammar.table, grammar.parse("one bad")),
                    Contains("the tag 'out = nil' in the rule 's' failed"));
}

TEST_CASE("Nuance's tags set keys, and reach those of a rule by its name") {
  const std::string rules = R"({var tens = 10;};
      $s = $n {var t = n.V; V = t * tens} [$n {V += n.V}] $town {TOWN = town.SWI_literal}
           [$<builtin:grammar/boolean> {OK = boolean.MEANING}] {SWI_meaning = TOWN + V}
         | never {SWI_disallow = 1; SWI_meaning = 0};
      $n = one {V = 1} | two {V = 2};
      $town = ayr;)";
  const std::string declared = abnf("tag-format <swi-semantics/1.0>;" + rules);
  CHECK(meaning_of(declared, "two one ayr no") ==
        R"({"V":21,"TOWN":"ayr","OK":false,"SWI_meaning":"ayr21"})");
  CHECK(meaning_of(abnf(rules), "two ayr") == R"({"V":20,"TOWN":"ayr","SWI_meaning":"ayr20"})");
  CHECK(meaning_of(declared, "never").c_str() == Contains("SWI_disallow rules this sentence out"));
}

TEST_CASE("Microsoft's tags have $, $$, $rule and _value") {
  const std::string rules = R"($s = $n {$.first = $n._value + $$} [$town] {$.town = $town}
                                  | just $n {$._value = $recognized.text + $n};
      $n = one {$._value = 1} | two {$ = 2};
      $town = ayr;)";
  const std::string declared = abnf("tag-format <semantics-ms/1.0>;" + rules);
  CHECK(meaning_of(declared, "one ayr") == R"({"first":2,"town":"ayr"})");
  CHECK(meaning_of(abnf(rules), "two") == R"({"first":4})");
  CHECK(meaning_of(declared, "just two") == R"("just two2")");
  const std::string properties =
      abnf(R"(tag-format <properties-ms/1.0>; $s = a {n=1} {m="x"} | b {2};)");
  CHECK(meaning_of(properties, "a") == R"({"n":1,"m":"x"})");
  CHECK(meaning_of(properties, "b") == "2");
}

TEST_CASE("a value that no tag could read is an error, and a global that one does read is not") {
  CHECK(run("out.a = 1; colour = 'red'").c_str() == Contains("sets 'colour', which nothing reads"));
  CHECK(meaning_of(scripted("$s = a {n = 1; out = 0} [b {out = n}];"), "a") == "0");
}

TEST_CASE("dictation's words are text, and garbage's are not") {
  const std::string grammar = scripted(
      "$s = $GARBAGE say $<grammar:dictation> {out = [rules.dictation, meta.current().text]};");
  CHECK(meaning_of(grammar, "er say good day") == R"(["good day","say good day"])");
  CHECK(meaning_of(grammar, "er say") == "null");
}

TEST_CASE("words stay text, and the JSON is UTF-8") {
  CHECK(meaning_of(R"(S -> '"</script>\' 'é😀')", R"("</script>\ é😀)") == R"("\"</script>\\ é😀")");
  CHECK(run("out = '😀' + '\\ud83d\\ude00'") == "\"😀😀\"");
  CHECK(run("out = '\\ud83d!'") == "\"\uFFFD!\"");
  CHECK(meaning_of(scripted("$s = $t {out = [rules.t == '😀', rules.t.length]}; $t = 😀;"), "😀") ==
        "[true,2]");
}

TEST_CASE("a failure names the tag and its rule") {
  CHECK(run("out = nothing.x").c_str() ==
        Contains("the tag 'out = nothing.x' in the rule 's' failed: ReferenceError"));
  CHECK(run("out = = 1").c_str() == Contains("'out = = 1' in the rule 's' failed: SyntaxError"));
  CHECK(run("out.self = out").c_str() == Contains("writing the meaning as JSON failed"));
}

TEST_CASE("scripts have no way out, and leave nothing for the next sentence") {
  CHECK(run("out = [typeof Duktape, typeof require, typeof print, typeof left]; left = 1") ==
        R"(["undefined","undefined","undefined","undefined"])");
  CHECK(run("out = typeof left") == R"("undefined")");
  const std::string vandal = R"(out = [[].sort === 1, ({}).x, rules.y, Math.random() < 1e-4];
      Array.prototype.sort = Object.prototype.x = Object.getPrototypeOf(rules).y = 1;
      Object.freeze(Object.prototype))";
  for (int round = 0; round < 2; ++round) CHECK(run(vandal) == "[false,null,null,true]");
  CHECK(run("JSON.stringify = TextEncoder.prototype.encode = function () { return '<' }") == "{}");
}

TEST_CASE("no script outlasts its limits, even by catching") {
  for (const char* script :
       {"for (;;) try { for (;;); } catch (e) {}",
        "/(a+)+b/.test('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa')",
        "var a = []; a.length = 2e9; a.indexOf(1)",
        "var s = 'a'; while (s.length < 2e6) s += s; (s + s).indexOf(s + 'b')"}) {
    CHECK(run(script, {.max_seconds = 0.1}).c_str() == Contains("ran for more than 0.1 s"));
  }
  for (const char* script :
       {"for (var s = 'a';;) try { s += s } catch (e) {}", "(function f() { return 1 + f() })()"}) {
    CHECK(run(script, {.max_seconds = 600, .max_bytes = 2'000'000}).c_str() ==
          Contains("need more than 2000000 bytes"));
  }
  CHECK(run("out = 1", {.max_bytes = 1000}).c_str() == Contains("need more than 1000 bytes"));
  CHECK(run("(function f() { [0].map(f) })()").c_str() == Contains("RangeError"));
}

TEST_CASE("threads evaluate for several tables at once") {
  const GrammarProbe counter(scripted("{var n = 0;}; $s = go {out = ++n};"));
  const GrammarProbe plain("public <s> = go {n};");
  const Result counted = counter.parse("go");
  const Result named = plain.parse("go");
  std::atomic<int> right = 0;
  {
    std::vector<std::jthread> threads(3);
    for (std::jthread& thread : threads) {
      thread = std::jthread([&] {
        for (int i = 0; i < 50; ++i) {
          right += meaning(counter.table, counted) + meaning(plain.table, named) == "1\"n\"";
        }
      });
    }
  }
  CHECK(right == 150);
}

TEST_CASE("a deep tree needs no deep native stack") {
  std::string sentence;
  for (int i = 0; i < 3000; ++i) sentence += "a ";
  CHECK(meaning_of(scripted("$s = $s a {out = rules.s + 1} | a {out = 1};"), sentence,
                   {.max_seconds = 600}) == "3000");
}

}  // namespace
}  // namespace espalier::test
