#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "espalier/compiler.hpp"
#include "espalier/espalier.h"
#include "owner.hpp"
#include "support/paths.hpp"

namespace espalier::test {
namespace {

std::string table_bytes() {
  return compile_string("S -> 'the' THING\nTHING -> 'lamp' | 'fan'\n").table.to_bytes();
}

/// A parser that has outlived its table, and a lattice whose best word the grammar lacks.
struct Lamp {
  Lamp() {
    const std::string bytes = table_bytes();
    OwnedTable table;
    REQUIRE(outcome(espalier_table_from_bytes(bytes.data(), bytes.size(), table.out())) == "ok");
    REQUIRE(outcome(espalier_parser_new(table, nullptr, parser.out())) == "ok");
    REQUIRE(outcome(espalier_builder_new(builder.out())) == "ok");
    for (const double time : {0.0, 0.5, 1.25}) {
      REQUIRE(outcome(espalier_builder_add_node(builder, time)) == "ok");
    }
    REQUIRE(outcome(espalier_builder_add_arc(builder, 0, 1, "the", -1, 0)) == "ok");
    REQUIRE(outcome(espalier_builder_add_arc(builder, 1, 2, "lamb", -1, 0)) == "ok");
    REQUIRE(outcome(espalier_builder_add_arc(builder, 1, 2, "lamp", -2, -2)) == "ok");
    REQUIRE(outcome(espalier_builder_add_arc(builder, 1, 2, "fan", -5, -1)) == "ok");
    REQUIRE(outcome(espalier_builder_build(builder, lattice.out())) == "ok");
  }

  std::string tree() {
    REQUIRE(outcome(espalier_parse(parser, lattice, result.out())) == "ok");
    return espalier_result_tree(result);
  }

  Owner<espalier_parser, espalier_parser_free> parser;
  Owner<espalier_builder, espalier_builder_free> builder;
  OwnedLattice lattice;
  Owner<espalier_result, espalier_result_free> result;
  ScratchFolder folder;
};

TEST_CASE_FIXTURE(Lamp, "a lattice built in C gives words, a score and a tree") {
  CHECK(tree() == "(S the (THING lamp))");
  CHECK(espalier_result_status(result) == ESPALIER_PARSED);
  CHECK(espalier_result_score(result) == -5);
  CHECK(espalier_result_word_count(result) == 2);
  CHECK(std::string(espalier_result_word(result, 1)) == "lamp");
  CHECK(espalier_result_word(result, 2) == nullptr);
}

TEST_CASE_FIXTURE(Lamp, "no parse is a result and no error") {
  REQUIRE(outcome(espalier_lattice_from_sentence("the oven", lattice.out())) == "ok");
  CHECK(tree().empty());
  CHECK(espalier_result_status(result) == ESPALIER_NO_PARSE);
}

TEST_CASE_FIXTURE(Lamp, "options are set by name") {
  CHECK(outcome(espalier_parser_set(parser, "lm-scale", 10)) == "ok");
  CHECK(outcome(espalier_parser_set(parser, "slots", 1)) == "ok");
  CHECK(fails(espalier_parser_set(parser, "lm-scale", -1), ESPALIER_ERROR_USAGE, "0 or more"));
  CHECK(fails(espalier_parser_set(parser, "nbest", 1.5), ESPALIER_ERROR_USAGE, "whole"));
  CHECK(fails(espalier_parser_set(parser, "nbest", NAN), ESPALIER_ERROR_USAGE, "a number"));
  CHECK(fails(espalier_parser_set(parser, "lm_scale", 1), ESPALIER_ERROR_USAGE, " lm-scale"));
  CHECK(tree() == "(S the (THING fan))");
  CHECK(std::string(espalier_result_json(result)).find("\"slots\"") != std::string::npos);

  CHECK(outcome(espalier_parser_set(parser, "max-actions", 1)) == "ok");
  tree();
  CHECK(espalier_result_status(result) == ESPALIER_LIMIT);
}

TEST_CASE_FIXTURE(Lamp, "the strategy is set by name") {
  CHECK(fails(espalier_parser_set_strategy(parser, "fast"), ESPALIER_ERROR_USAGE, "best-first"));
  CHECK(outcome(espalier_parser_set_strategy(parser, "beam")) == "ok");
  CHECK(tree().starts_with("(S the"));
  CHECK(std::string(espalier_result_json(result)).find("\"stage\"") != std::string::npos);
}

TEST_CASE_FIXTURE(Lamp, "lists are set and cleared") {
  const char* const lamb[] = {"lamb", nullptr};
  CHECK(fails(espalier_parser_set_words(parser, "THING", lamb, 2), ESPALIER_ERROR_USAGE, "NULL"));
  CHECK(outcome(espalier_parser_set_words(parser, "THING", lamb, 1)) == "ok");
  CHECK(tree() == "(S the (THING lamb))");
  CHECK(outcome(espalier_parser_set_words(parser, "THING", nullptr, 0)) == "ok");
  CHECK(tree() == "(S the (THING lamp))");

  CHECK(outcome(espalier_parser_set_rules(parser, lamb, 1)) == "ok");
  CHECK(fails(espalier_parse(parser, lattice, result.out()), ESPALIER_ERROR_USAGE, "lamb"));
  CHECK(outcome(espalier_parser_set_rules(parser, nullptr, 0)) == "ok");

  REQUIRE(outcome(espalier_lattice_from_sentence("the lamb fan", lattice.out())) == "ok");
  CHECK(outcome(espalier_parser_set_hesitations(parser, lamb, 1)) == "ok");
  tree();
  CHECK(espalier_result_status(result) == ESPALIER_PARSED);
}

TEST_CASE_FIXTURE(Lamp, "a model replaces the language scores") {
  const auto arpa = folder.write(
      "m.arpa",
      "\\data\\\nngram 1=5\n\n\\1-grams:\n-99 <s>\n-1 </s>\n-1 the\n-9 lamp\n-1 fan\n\n\\end\\\n");
  OwnedTable table;
  Owner<espalier_model, espalier_model_free> model;
  REQUIRE(outcome(espalier_table_load(folder.write("t", table_bytes()).c_str(), table.out())) ==
          "ok");
  REQUIRE(outcome(espalier_model_load(arpa.c_str(), model.out())) == "ok");
  REQUIRE(outcome(espalier_parser_new(table, model, parser.out())) == "ok");
  CHECK(tree() == "(S the (THING fan))");
}

TEST_CASE_FIXTURE(Lamp, "a reader goes on past a bad record") {
  const std::string head = "VERSION=1.0\nN=3 L=2\nI=0\nI=1\nI=2\nJ=0 S=0 E=1 W=the\n";
  const auto file =
      folder.write("two.slf", head + "J=1 S=1 E=2 W=lamp a=loud\n" + head + "J=1 S=1 E=2 W=fan\n");
  Owner<espalier_reader, espalier_reader_free> reader;
  REQUIRE(outcome(espalier_reader_open(file.c_str(), nullptr, reader.out())) == "ok");
  CHECK(fails(espalier_reader_next(reader, lattice.out()), ESPALIER_ERROR_MALFORMED, "two.slf:7"));
  REQUIRE(outcome(espalier_reader_next(reader, lattice.out())) == "ok");
  CHECK(tree() == "(S the (THING fan))");
  CHECK(outcome(espalier_reader_next(reader, lattice.out())) == "ok");
  CHECK(lattice == nullptr);
}

TEST_CASE_FIXTURE(Lamp, "failures are values, and leave NULL behind") {
  OwnedTable table;
  const std::string bytes = table_bytes();
  CHECK(fails(espalier_table_load((folder.path() / "absent").c_str(), table.out()),
              ESPALIER_ERROR_IO, "absent"));
  CHECK(fails(espalier_table_from_bytes(bytes.data(), bytes.size() / 2, table.out()),
              ESPALIER_ERROR_MALFORMED, ""));
  CHECK(fails(espalier_table_load(nullptr, table.out()), ESPALIER_ERROR_USAGE, "path is NULL"));
  CHECK(fails(espalier_parse(parser, lattice, nullptr), ESPALIER_ERROR_USAGE, "is NULL"));
  CHECK(fails(espalier_parse(nullptr, lattice, result.out()), ESPALIER_ERROR_USAGE, "parser"));

  REQUIRE(outcome(espalier_builder_add_node(builder, -1)) == "ok");
  REQUIRE(outcome(espalier_builder_add_arc(builder, 0, 7, "the", 0, 0)) == "ok");
  CHECK(fails(espalier_builder_build(builder, lattice.out()), ESPALIER_ERROR_MALFORMED, "node"));
  CHECK(lattice == nullptr);
}

}  // namespace
}  // namespace espalier::test
