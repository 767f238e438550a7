#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>
#include <set>

#include "readers/characters.hpp"
#include "support/grammar_probe.hpp"

namespace espalier::test {
namespace {

using doctest::Contains;

TEST_CASE("gbnf: rules that hold whole words stay in the tree") {
  const GrammarProbe grammar(R"(# Orders for a ship.
root ::= " " order (", then " order)* "."   # the usual leading space
order ::= "Steer " side |
          "Fire at " [a-c] [1-3] | ("Drop"
            " anchor" "s"?)
side ::= "port" | "hard a-starboard"
)",
                             {.strict = true});
  CHECK(grammar.tree("steer port then fire at b2") ==
        "(root (order Steer (side port)) then (order Fire at b2))");
  CHECK(grammar.count("drop anchors then steer hard a-starboard then drop anchor") == "1");
  CHECK(grammar.parse("fire at b 2", {.verbatim = true}).status == Status::no_parse);
  CHECK_FALSE(grammar.accepts("fire at d1"));
  CHECK(grammar.warning_list().empty());
}

TEST_CASE("gbnf: a rule that is part of a word dissolves into it") {
  const GrammarProbe grammar(R"(root ::= "at " hour (":" [0-5] [05])? ("am" | "pm") | "gate " hour
hour ::= [1-9] | "1" [0-2])");
  CHECK(grammar.tree("at 11:45pm") == "(root at 11:45pm)");
  CHECK(grammar.tree("gate 12") == "(root gate (hour 12))");
  CHECK_FALSE(grammar.accepts("at 13am"));
}

TEST_CASE("gbnf: a white-space rule divides words and is not in the tree") {
  const GrammarProbe grammar("root ::= (word ws){2,3}\nword ::= \"ho\"\nws ::= [ \\t\\n]*");
  CHECK(grammar.tree("ho ho") == "(root (word ho) (word ho))");
  CHECK(grammar.count("ho ho ho") == "1");
  CHECK_FALSE(grammar.accepts("ho"));
}

TEST_CASE("gbnf: escapes, negated classes, and capitals at the start of a sentence") {
  CHECK(GrammarProbe(R"(root ::= "caf\u00e9\n\"\x41\"" [^\x00-\x30\x32-\U0010FFFF])")
            .accepts("café A 1"));
  const GrammarProbe grammar(R"(root ::= "Plan it" | "Show the plan" | [Gg] "o")");
  CHECK(grammar.accepts("plan it"));
  CHECK(grammar.accepts("SHOW THE PLAN"));
  CHECK(grammar.count("go") == "1");
}

TEST_CASE("gbnf: only the rules that the start leads to need to be words") {
  const std::string text = "root ::= [a-z]+\nprompt ::= \"ok \" name";
  const GrammarProbe grammar(text, {.start = "prompt"});
  ParseOptions options;
  options.words.emplace("name", WordList(std::vector<std::string>{"hal"}));
  CHECK(grammar.parse("ok hal", options).status == Status::parsed);
  CHECK(refusal(text, {.start = "other"}).c_str() == Contains("there is no rule 'other'"));
}

TEST_CASE("gbnf: each fault is named at its place") {
  const std::pair<const char*, const char*> faults[] = {
      {"root ::= \"set \" n \" \" w\nn ::= [0-9]+\nw ::= [^ ] \"x\"",
       "g:2:7: the rules 'n', 'w' cannot be turned into words"},
      {"root ::= code\ncode ::= [a-z]{9}", "g:2:10: the rule 'code' cannot be turned into words"},
      {"root ::= \"a\" root | \"b\"", "the rule 'root' cannot be turned into words"},
      {"root ::= \"a\"{1000000}", "the rule 'root' cannot be turned into words"},
      {"root ::= \"a", "g:1:10: this is never closed"},
      {"root ::= \"\\q\"", "g:1:11: this is no escape"},
      {"root ::= [z-a]", "g:1:10: a range in this class runs backwards"},
      {"root ::= <think>", "g:1:10: a model's tokens have no meaning"},
      {"root ::= \"a\"\n  | \"b\"", "g:2:3: in GBNF the line break before this ends the rule"},
      {"top ::= \"a\"", "g:1:1: there is no rule named root"},
  };
  for (const auto& [text, message] : faults) {
    CHECK(refusal(text, {.strict = true}).c_str() == Contains(message));
  }
}

TEST_CASE("gbnf: a vast class is refused without being listed, so no other rule is blamed") {
  std::string text = "root ::= fine | any\nfine ::= [ab] [cd]\nany ::= .";
  for (int i = 0; i < 40; ++i) text += " | .";
  CHECK(refusal(text).c_str() == Contains("the rule 'any' cannot"));
}

/// An expression, with every string that it matches.
struct Pattern {
  std::string text;
  std::set<std::string> strings;
};

Pattern followed_by(const Pattern& first, const Pattern& second) {
  Pattern both{first.text + " " + second.text};
  for (const std::string& left : first.strings) {
    for (const std::string& right : second.strings) both.strings.insert(left + right);
  }
  return both;
}

Pattern random_pattern(std::mt19937& random) {
  const std::vector<std::string> literals = {"a", "1", " ", ".", "a ", " 1", "1.", ".1", ""};
  std::vector<Pattern> stack;
  for (int step = 0; step < 9 || stack.size() > 1; ++step) {
    if (step < 9 && (stack.size() < 2 || random() % 2 == 0)) {
      const std::string& literal = literals[random() % literals.size()];
      stack.push_back({'"' + literal + '"', {literal}});
      continue;
    }
    Pattern right = stack.back();
    stack.pop_back();
    Pattern& left = stack.back();
    const auto choice = random() % 4;
    if (choice == 0) {
      left.text = fmt::format("({} | {})", left.text, right.text);
      left.strings.merge(right.strings);
      continue;
    }
    if (choice == 1 && right.strings.size() < 4) {
      right.strings.merge(followed_by(right, right).strings);
      right.strings.insert("");
      right.text = "(" + right.text + "){0,2}";
    }
    left = followed_by(left, right);
  }
  return stack.front();
}

TEST_CASE("gbnf: random grammars accept the words of their strings, and not those of others") {
  std::mt19937 random(7);
  std::set<std::string> others;
  for (int round = 0; round < 150; ++round) {
    const Pattern pattern = random_pattern(random);
    CAPTURE(pattern.text);
    const GrammarProbe grammar("root ::= " + pattern.text);
    std::set<std::string> sentences;
    for (const std::string& text : pattern.strings) sentences.insert(detail::spoken_form(text));
    others.insert(sentences.begin(), sentences.end());
    for (const std::string& sentence : others) {
      CAPTURE(sentence);
      const Status status = grammar.parse(sentence, {.verbatim = true}).status;
      CHECK((status == Status::parsed) == sentences.contains(sentence));
    }
    others = sentences;
  }
}

}  // namespace
}  // namespace espalier::test
