#include "espalier/output.hpp"

#include <doctest/doctest.h>

#include <limits>
#include <string>

namespace espalier {
namespace {

bool contains(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

Forest ambiguous_forest(const std::string& word) {
  Forest forest;
  forest.nodes = {{Forest::Kind::word, word, NodeId{0}, NodeId{1}, {}},
                  {Forest::Kind::rule, "S", NodeId{0}, NodeId{1}, {{{0}, -1}, {{0}, -2.5}}}};
  forest.roots = {{{1}, 0}};
  return forest;
}

TEST_CASE("any bytes make a valid JSON string") {
  CHECK(json_string("") == R"("")");
  CHECK(json_string("a\"b\\c") == R"("a\"b\\c")");
  CHECK(json_string(std::string("\n\0\x7f", 3)) == R"("\u000a\u0000\u007f")");
  CHECK(json_string("</script>") == R"("\u003c/script>")");
  CHECK(json_string("thé 茶 🍵") == "\"thé 茶 🍵\"");
  CHECK(json_string("\u2028") == "\"\\u2028\"");
  CHECK(json_string("th\xE9") == "\"th\uFFFD\"");
  CHECK(json_string("\xED\xA0\x80") == "\"\uFFFD\uFFFD\uFFFD\"");
}

TEST_CASE("a result without a sentence still has every field of one") {
  Result result;
  result.id = "7";
  result.exact = true;
  result.tree_count = "0";
  CHECK(to_json(result, {.alternatives = true}) ==
        R"({"id":"7","status":"no-parse","exact":true,"score":null,"words":[],"tree":null,)"
        R"("confidence":0,"reliability":0,"tags":[],"trees":"0","alternatives":[],)"
        R"("actions":{"new_hypo":0,"shift":0,"search":0}})");
  result.status = Status::limit;
  result.limit = "time";
  CHECK(contains(to_json(result), R"("score":null)"));
  CHECK(contains(to_json(result), R"("limit":"time")"));
}

TEST_CASE("numbers show no rounding noise, negative zero or infinity") {
  Result result;
  result.status = Status::parsed;
  result.score = {0.1 + 0.2, -0.0, -std::numeric_limits<double>::infinity(), -1e-30};
  result.words = {{.text = "uh", .skipped = true}, {"go", Interval{0.5, 0.75}, 0.25}};
  const std::string json = to_json(result);
  CHECK(contains(json, R"("score":0.3,"words":["uh","go"])"));
  CHECK(contains(json, R"("parts":{"acoustic":0,"language":null,"grammar":-1e-30})"));
  CHECK(contains(json, R"("times":[null,[0.5,0.75]],"confidences":[null,0.25],)"
                       R"("skipped":[true,false])"));
}

TEST_CASE("a forest as JSON") {
  CHECK(to_json(ambiguous_forest("go")) ==
        R"({"nodes":[{"kind":"word","label":"go","start":0,"end":1,"alternatives":[]},)"
        R"({"kind":"rule","label":"S","start":0,"end":1,"alternatives":[)"
        R"({"children":[0],"score":-1},{"children":[0],"score":-2.5}]}],)"
        R"("roots":[{"children":[1],"score":0}]})");
}

TEST_CASE("a forest as DOT keeps its words as text") {
  const std::string dot = to_dot(ambiguous_forest("\"\\N&lt;"), "a\"b");
  CHECK(dot.starts_with(R"(digraph "a\"b" {)"));
  CHECK(contains(dot, R"(n0 [label="\"\\N&amp;lt;\n0-1")"));
  CHECK(contains(dot, "root -> n1;"));
  CHECK(contains(dot, "n1_0 -> n0;"));
  CHECK(contains(dot, "n1_1 -> n0;"));
}

}  // namespace
}  // namespace espalier
