// PLF, confusion networks, n-best lists, sentences, and telling them apart.
#include <doctest/doctest.h>

#include "espalier/error.hpp"
#include "reading.hpp"

namespace espalier::test {
namespace {

using namespace std::string_literals;

TEST_CASE("PLF: distances, escapes, factors, features and empty lines") {
  CHECK(read("((('a',-1,1),('it\\'s|PRP',-0.5,2),),((\"b's\", -2, 1), ('*EPS*', -3, 1)))") ==
        "1: it's -0.5 | a b's -3 | a -4");
  CHECK(read("((('a',-1,-2,1),('b',{'f':-1,'g':-3,},1),('c',1)),)") == "1: c 0 | a -3 | b -4");
  CHECK(read("()\n\n((('a',0,1),),)\nplain words\n\n \n") ==
        "1: 0\n2: 0\n3: a 0\n4: plain words 0");
}

TEST_CASE("PLF: the kind of score is told from the file") {
  const std::string halves = "((('a',0.5,1),('b',0.0,1),),)\n";
  const std::string logs = "((('c',-1,1),),)\n";
  CHECK(read(halves) == "1: a -0.6931");
  CHECK(read(halves + logs) == "1: a 0.5 | b 0\n2: c -1");
  CHECK(read(halves, {.scores = ScoreKind::cost}) == "1: b 0 | a -0.5");
  check_says(logs, "a probability is negative", {.scores = ScoreKind::probability});
  check_says(halves + std::string(20'000, ' ') + logs, "f:2: the earlier scores looked like");
}

TEST_CASE("PLF: a bad line costs only itself") {
  check_says("((('a',0,2),),)\n((('b',0,1),),)",
             "f:1:10: this distance leads past the last node; shorten it\n2: b 0");
  check_says("\n((('a',0,0),),)", "1: 0\n2! f:2:10: an arc ends with its distance");
  check_says("((('a',0,1),", "cut short");
  check_says("((('a',nan,1),),)", "NaN");
}

TEST_CASE("SRILM's meshes") {
  const std::string mesh =
      "name u\nnumaligns 2\nposterior 2\nalign 1 b 2 c 0\nalign 0 a 1.5 *DELETE* 0.5\nreference 0 "
      "a\ninfo 0 a 0 1 0 0 : :\n";
  const std::string paths = "a b -0.2877 | b -1.386";
  CHECK(read(mesh + changed(mesh, "name u\n", "")) == "u: " + paths + "\nf-2: " + paths);
  check_says(changed(mesh, "numaligns 2", "numaligns 3") + mesh, "cut short?\nu: " + paths);
  check_says(changed(mesh, "numaligns 2", "numaligns 1000000000"), "past the limit");
  check_says(changed(mesh, "c 0", "c"), "f:4:13: each word needs one posterior");
  check_says(changed(mesh, "align 1", "align 0"), "given twice");
}

TEST_CASE("Moses's confusion networks") {
  CHECK(read("a|X 0.75 *EPS* 0.25\nb 1.0 c 0.0\n\n\nd 1\n") ==
        "f: a b -0.2877 | b -1.386\nf-2: d 0");
  check_says("a 0.5 b 0.5\nc 1 d\n\ne 1\n",
             "f:2:5: each word needs one probability after it\nf-2: e 0");
}

TEST_CASE("lines of a score and words") {
  CHECK(read("-2 lamp off\n-1.5\tlamp on\n-3\n\n-7 fan\n") ==
        "f: lamp on -1.5 | lamp off -2 | -3\nf-2: fan -7");
  CHECK(read("0.75 on\n0.25 off\n") == "f: on -0.2877 | off -1.386");
  CHECK(read("1 on\n2 off\n", {.format = "nbest", .scores = ScoreKind::cost}) ==
        "f: on -1 | off -2");
  check_says("-1 a\n-2 b\nc\n", "f:3:1: expected a number");
}

TEST_CASE("SRILM's and Sphinx-3's n-best lists") {
  CHECK(read("-10 -1 2 <s> a b </s>\n-11 -2 1 a\n") == "f: a b -23.03/-2.303 | a -25.33/-4.605");
  CHECK(read("NBestList1.0\n(-100) a -pau- b\n") == "f: a b -10.24");
  const std::string detailed =
      "NBestList2.0\n(-100) a ( st: 0.1 et: 0.4 g: -10 a: -90 ) ax ( st: 0.1 et: 0.2 g: 0 a: -9 ) "
      "b ( st: 0.4 et: 0.6 g: 0 a: 0 )\n";
  CHECK(read(detailed) == "f: a b -9.216/-1.024");
  CHECK(times_of(first(detailed)) == "a@0.1-0.4 b@0.4-0.6");
  const std::string sphinx =
      "# logbase 10\nT -9 A -5 L -1 0 0 0 <s> 10 -5 -1 read(2) 30 0 0 </s> 30\nEnd; best -9\n";
  CHECK(read(sphinx) == "f: read -11.51/-9.21");
  CHECK(times_of(first(sphinx)) == "read@0.1-0.3");
}

TEST_CASE("Vosk's results, as JSON or as Python prints them") {
  const std::string result =
      R"({"alternatives": [{"text": " lamp on", "confidence": 801.0}, {"text": "", "confidence": 800}]})";
  const std::string paths = "lamp on 801 | 800";
  CHECK(read(result + result) == "f: " + paths + "\nf-2: " + paths);
  CHECK(read("[\n" + changed(result, "[", "[\n") + ",\n{\"text\": \"a\"}\n]") ==
        "f: " + paths + "\nf-2: a 0");
  CHECK(read("LOG (VoskAPI) ready\n```\n// saved\n" + result + "\n```\n") == "f: " + paths);
  const std::string printed = R"({'partial': "it's"}
{'result': [{'start': 0.5, 'end': 1, 'word': "it's"}, {'start': 1.5, 'end': 2, 'word': 'caf\xe9'}], 'x': None})";
  CHECK(times_of(first(printed)) == "it's@0.5-1 café@1.5-2");

  const auto check = [&](const std::string& bad, const std::string& message) {
    check_says(bad + "\n" + result, message);
    check_says(bad + "\n" + result, "\nf-2: " + paths);
  };
  check(changed(result, "801.0", "NaN"), "f:1: some alternatives have a score and some do not");
  check(changed(result, "801.0", "\"high\""), "\"confidence\" must be a number");
  check(changed(result, "801.0", "null"), "give it to all");
  check(result.substr(0, result.size() - 2), "cut short");
  check(R"({"alternatives": [{"said": "a"}]})", "needs a \"text\"");
  check(R"({"text": "a\u0000"})", "NUL");
  check("{\"text\": " + std::string(100'000, '['), "64 levels");
}

TEST_CASE("sentences: a blank line is the empty one, and a bad line costs only itself") {
  CHECK(read("dim  the\tlamp\n\n<s> go [noise] </s>") == "1: dim the lamp 0\n2: 0\n3: go 0");
  check_says("a\n\xE4\xEE\xEC\xE0\nb\n", "1: a 0\n2! f:2: the text is not UTF-8");
  check_says("a\n\xE4\xEE\xEC\xE0\nb\n", "\n3: b 0");
}

TEST_CASE("sentences that look like something else are still sentences") {
  for (const char* text : {"1 2 3 4\n5 6 7\n8\n", "1 + 2\n3 * 4\n", "1.5 + 2\n-1 - 3\n",
                           "2 tickets\n3 seats\n", "volume 0.5\n", "room 1\nroom 2\n", "name it\n",
                           "x=1 y=2\n", "( ( a ) )\n", "a -> b\n", "{ a }\n"}) {
    CHECK(read(text) == read(text, {.format = "text"}));
  }
}

TEST_CASE("other files are refused by name") {
  check_says("#JSGF V1.0;\ngrammar g;\n", "this is a grammar");
  check_says("#rules\n%start S\nS -> A 'b'\n", "this is a grammar");
  check_says("<?xml version=\"1.0\"?>\n<grammar>\n", "this is a grammar");
  check_says("root ::= \"a\"\n", "this is a grammar");
  check_says("\\data\\\nngram 1=2\n", "[lm]");
  check_says("<eps> 0\na 1\n", "[symbols]");
  check_says(
      "\x89"
      "ESPAL\r\n\1\0\0\0"s,
      "compiled table");
  check_says("RIFF\0\0\0\0WAVE"s, "this is audio");
  check_says(
      "\x7F"
      "ELF\2\1\1\0\0\0\0\0\0\0"s,
      "binary data");
  check_says("Frames 90\nNodes 2 (NODEID WORD STARTFRAME)\n", "-outlatfmt htk");
  check_says("version 2\nname u\ninitial 0\nfinal 1\n", "lattice-tool");
  check_says("u-0 1.5 -2 -3 | a b\n", "several scores");
  check_says("BZh91AY&SY", "bzip2");
  check_says("", "the file is empty");
  CHECK(read("", {.format = "text"}).empty());
  CHECK_THROWS_WITH(read("a", {.format = "htx"}), doctest::Contains("unknown format"));
}

}  // namespace
}  // namespace espalier::test
