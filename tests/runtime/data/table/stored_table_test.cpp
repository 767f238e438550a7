// A table written by any release must open, whole, in every later one. stored/ holds one for each
// format version; never write them again.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>

#include "espalier/parser.hpp"
#include "support/paths.hpp"
#include "table/table_file.hpp"

namespace espalier::test {
namespace {

TEST_CASE("the table of each format version gives the answers that it always gave") {
  for (std::uint32_t version = 1; version <= detail::kTableFormatVersion; ++version) {
    INFO("version ", version);
    const Table table = Table::load(
        source_path(fmt::format("tests/runtime/data/table/stored/version-{}.table", version)));
    CHECK(table.public_rules() == std::vector<std::string>{"order", "stop"});
    CHECK(table.tag_format() == "semantics/1.0");
    CHECK(table.header_tags() == std::vector<std::string>{"var cups = 0;"});

    Parser parser(table);
    const Result order = parser.parse(Lattice::from_sentence("please café for the crew"));
    CHECK(order.tree.bracketed() == "(order please (drinks (drink café)) for)");
    REQUIRE(tags(order).size() == 2);
    CHECK(tags(order)[0].name == "cups++;");
    const Result tea = parser.parse(Lattice::from_sentence("please tea for the crew"));
    CHECK(tea.score.grammar - order.score.grammar == doctest::Approx(std::log(3)));

    const Lattice three = Lattice::from_sentence("tea and tea and tea");
    CHECK(parser.parse(three, {.count = true}).tree_count == "2");
    const Lattice cancel = Lattice::from_sentence("cancel");
    CHECK(parser.parse(cancel).status == Status::no_parse);
    CHECK(parser.parse(cancel, {.active_rules = {"stop"}}).status == Status::parsed);
  }
}

}  // namespace
}  // namespace espalier::test
