#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <vector>

#include "espalier/compiler.h"
#include "owner.hpp"
#include "support/paths.hpp"

namespace espalier::test {
namespace {

using Text = Owner<char, espalier_string_free>;

void ok(espalier_error* error) { REQUIRE(outcome(error) == "ok"); }
std::string str(const char* text) { return text != nullptr ? text : "NULL"; }

struct Session {
  explicit Session(const char* grammar = "S -> 'the' THING\nTHING -> 'lamp' | 'fan'\n") {
    ok(espalier_compile_string(grammar, nullptr, table.out()));
    ok(espalier_parser_new(table, nullptr, parser.out()));
  }

  espalier_status parse(const char* text) {
    OwnedLattice lattice;
    ok(espalier_lattice_from_sentence(text, lattice.out()));
    ok(espalier_parse(parser, lattice, result.out()));
    return espalier_result_status(result);
  }

  OwnedTable table;
  Owner<espalier_parser, espalier_parser_free> parser;
  Owner<espalier_result, espalier_result_free> result;
  Owner<espalier_stream, espalier_stream_free> stream;
  Owner<espalier_list, espalier_list_free> list;
};

TEST_CASE("C repairs, and gives slots and repairs without JSON") {
  Session s;
  CHECK(s.parse("The lamp.") == ESPALIER_PARSED);
  CHECK(espalier_result_reliability(s.result) < 0);
  CHECK(espalier_result_slot(s.result, 0) == nullptr);
  const char* slots[] = {"THING", "THONG"};
  ok(espalier_parser_set_slots(s.parser, slots, 2));
  ok(espalier_parser_set(s.parser, "repair", 1));
  ok(espalier_parser_set(s.parser, "min-reliability", 0));
  REQUIRE(s.parse("the lamb") == ESPALIER_REPAIRED);
  CHECK(espalier_result_reliability(s.result) > 0);
  CHECK(str(espalier_result_slot(s.result, 0)->text) == "lamp");
  CHECK(str(espalier_result_repair(s.result, 0)->heard) == "lamb");
  CHECK(espalier_result_repair(s.result, 1) == nullptr);
  ok(espalier_parser_set(s.parser, "min-reliability", 1));
  CHECK(s.parse("the lamb") == ESPALIER_REJECTED);
  Text warnings;
  ok(espalier_parser_check(s.parser, nullptr, warnings.out()));
  CHECK(str(warnings).find("THONG") != std::string::npos);
}

TEST_CASE("C takes words out of the grammar, and puts them back") {
  Session s;
  const char* words[] = {"Fan", nullptr};
  CHECK(fails(espalier_parser_set_without(s.parser, words, 2), ESPALIER_ERROR_USAGE, "NULL"));
  ok(espalier_parser_set_without(s.parser, words, 1));
  CHECK(s.parse("the fan") == ESPALIER_NO_PARSE);
  CHECK(s.parse("the lamp") == ESPALIER_PARSED);
  ok(espalier_parser_set_without(s.parser, nullptr, 0));
  CHECK(s.parse("the fan") == ESPALIER_PARSED);
}

TEST_CASE("in C, pronouncing turns repair on") {
  Session s;
  ok(espalier_parser_set(s.parser, "min-reliability", 0));
  ok(espalier_parser_set(s.parser, "pronounce", 0));
  CHECK(s.parse("the lamb") == ESPALIER_NO_PARSE);
  ok(espalier_parser_set(s.parser, "pronounce", 1));
  CHECK(s.parse("the lamb") == ESPALIER_REPAIRED);
  ok(espalier_parser_set(s.parser, "repair", 0));
  CHECK(s.parse("the lamb") == ESPALIER_NO_PARSE);
}

TEST_CASE("C repairs by sound, until repair is turned off") {
  Session s("S -> 'the' THING\nTHING -> 'nite' | 'knife'\n");
  ok(espalier_parser_set(s.parser, "pronounce", 1));
  s.parse("the knight");
  CHECK(str(espalier_result_word(s.result, 1)) == "nite");
  ok(espalier_parser_set(s.parser, "repair", 0));
  ok(espalier_parser_set(s.parser, "repair", 1));
  s.parse("the knight");
  CHECK(str(espalier_result_word(s.result, 1)) == "knife");
}

TEST_CASE("C gives doubts, and protects a rule") {
  Session s;
  ok(espalier_parser_set(s.parser, "repair", 1));
  s.parse("the lamp");
  CHECK(espalier_result_doubt(s.result, 0) == nullptr);
  s.parse("the lamb");
  const espalier_doubt* doubt = espalier_result_doubt(s.result, 0);
  REQUIRE(doubt != nullptr);
  CHECK(str(doubt->reason) == "changed");
  CHECK(str(doubt->heard) == "lamb");
  CHECK(str(doubt->text) == "lamp");
  CHECK(str(doubt->rival).empty());
  CHECK(doubt->start == 1);
  CHECK(doubt->end == 2);

  const char* names[] = {"THING", "THONG"};
  ok(espalier_parser_set_protect(s.parser, names, 1));
  CHECK(s.parse("the lamp") == ESPALIER_PARSED);
  CHECK(s.parse("the lamb") == ESPALIER_REJECTED);
  CHECK(espalier_result_reliability(s.result) == 0);
  doubt = espalier_result_doubt(s.result, 0);
  REQUIRE(doubt != nullptr);
  CHECK(str(doubt->reason) == "protected");

  ok(espalier_parser_set_protect(s.parser, names, 2));
  OwnedLattice lattice;
  ok(espalier_lattice_from_sentence("the lamp", lattice.out()));
  CHECK(fails(espalier_parse(s.parser, lattice, s.result.out()), ESPALIER_ERROR_USAGE, "THONG"));
  ok(espalier_parser_set_protect(s.parser, nullptr, 0));
  s.parse("the lamb");
  CHECK(espalier_result_reliability(s.result) > 0);
}

TEST_CASE("C gives intents, with a list's values and the speaker's context") {
  Session s(R"({"language": "en", "intents": {"On": {"data": [{"sentences": ["start {name}"],
    "requires_context": {"domain": "fan", "area": {"slot": true}}}]}}})");
  CHECK(espalier_table_has_intents(s.table) == 1);
  const char* context[] = {"domain=fan", nullptr};
  const espalier_entry entries[] = {{"big fan", "7", 1, context}, {"lamp", "x", 0, nullptr}};
  ok(espalier_list_with_values(entries, 2, s.list.out()));
  ok(espalier_parser_set_list(s.parser, "name", s.list));
  ok(espalier_parser_set(s.parser, "meaning", 1));
  CHECK(s.parse("start big fan") == ESPALIER_NO_PARSE);
  CHECK(str(espalier_result_meaning(s.result)) == "null");
  ok(espalier_parser_set_context(s.parser, "area", "hall"));
  CHECK(s.parse("start lamp") == ESPALIER_NO_PARSE);
  CHECK(s.parse("start big fan") == ESPALIER_PARSED);
  const std::string meaning = espalier_result_meaning(s.result);
  CHECK(meaning.find(R"("name":7)") != std::string::npos);
  CHECK(str(espalier_result_json(s.result)).find(meaning) != std::string::npos);
}

TEST_CASE("C compiles with options, and exports") {
  Session s;
  const std::string path = source_path("grammars/lights.gram").string();
  const char* wrong[] = {"colour=red", nullptr};
  CHECK(fails(espalier_compile_file(path.c_str(), wrong, s.table.out()), ESPALIER_ERROR_USAGE,
              "use one of: format"));
  const char* options[] = {"format=jsgf", "language=en-US", nullptr};
  ok(espalier_load_or_compile(path.c_str(), options, s.table.out()));
  ok(espalier_parser_new(s.table, nullptr, s.parser.out()));
  Text text;
  ok(espalier_export_grammar(s.parser, "words", nullptr, nullptr, text.out()));
  CHECK(str(text).find("kitchen\n") != std::string::npos);
  CHECK(str(espalier_version()).find('.') != std::string::npos);

  ok(espalier_parser_set(s.parser, "meaning", 1));
  CHECK(fails(espalier_stream_new(s.parser, nullptr, s.stream.out()), ESPALIER_ERROR_USAGE,
              "espalier_parser_use_sisr"));
#ifdef ESPALIER_HAS_SISR
  ok(espalier_parser_use_sisr(s.parser));
  s.parse("turn on the hall lamp");
  CHECK(str(espalier_result_meaning(s.result)) == R"({"action":"on","room":"hall"})");
#endif
}

TEST_CASE("C reads with options") {
  const std::string json = R"({"text": "a b", "segments": [{"text": "a"}, {"text": "b"}]})";
  const char* options[] = {"split-segments", nullptr};
  Owner<espalier_reader, espalier_reader_free> reader;
  ok(espalier_reader_from_bytes(json.data(), json.size(), options, reader.out()));
  OwnedLattice lattice;
  for (const bool is_there : {true, true, false}) {
    ok(espalier_reader_next(reader, lattice.out()));
    CHECK((lattice != nullptr) == is_there);
  }
  options[0] = "frame-shift=soon";
  CHECK(fails(espalier_reader_open_with("x", options, reader.out()), ESPALIER_ERROR_USAGE,
              "frame-shift must be"));
}

TEST_CASE("C streams words, and changes the options meanwhile") {
  Session s;
  ok(espalier_stream_new(s.parser, nullptr, s.stream.out()));
  const espalier_hypothesis words[] = {{0, 1, "the"}, {1, 2, "attic"}};
  ok(espalier_stream_add(s.stream, &words[0]));
  ok(espalier_list_new(&words[1].word, 1, s.list.out()));
  ok(espalier_parser_set_list(s.parser, "THING", s.list));
  ok(espalier_stream_set_options(s.stream, s.parser));
  const espalier_progress* progress = nullptr;
  ok(espalier_stream_progress(s.stream, &progress));
  CHECK(str(progress->next[0]) == "attic");
  CHECK(progress->next[3] == nullptr);
  ok(espalier_stream_add(s.stream, &words[1]));
  ok(espalier_stream_finish(s.stream, s.result.out()));
  CHECK(str(espalier_result_tree(s.result)) == "(S the (THING attic))");
}

TEST_CASE("C decodes a strided matrix, whole and as a stream") {
  Session s;
  const char* names[] = {"<blank>", "|", "t", "h", "e", "f", "a", "n"};
  Owner<espalier_tokens, espalier_tokens_free> tokens;
  ok(espalier_tokens_new(names, 8, nullptr, tokens.out()));
  Text warnings;
  ok(espalier_parser_check(s.parser, tokens, warnings.out()));
  CHECK(str(warnings).find("lamp") != std::string::npos);

  const std::vector<std::size_t> said{2, 3, 4, 1, 5, 6, 7};
  std::vector<double> by_column(8 * said.size(), std::log(0.01));
  for (std::size_t i = 0; i < said.size(); ++i) by_column[said[i] * 7 + i] = std::log(0.93);
  espalier_matrix matrix{by_column.data(), ESPALIER_FLOAT64, 7, 8, 8, 56};
  ok(espalier_parse_matrix(s.parser, &matrix, tokens, s.result.out()));
  CHECK(espalier_result_score(s.result) == doctest::Approx(7 * std::log(0.93)).epsilon(1e-3));
  ok(espalier_stream_new(s.parser, tokens, s.stream.out()));
  ok(espalier_stream_push(s.stream, &matrix));
  CHECK(
      fails(espalier_stream_finish_at(s.stream, 1, s.result.out()), ESPALIER_ERROR_USAGE, "ends"));
  ok(espalier_stream_finish(s.stream, s.result.out()));
  CHECK(str(espalier_result_word(s.result, 1)) == "fan");
  matrix.type = 9;
  CHECK(fails(espalier_stream_push(s.stream, &matrix), ESPALIER_ERROR_USAGE, "type"));
}

TEST_CASE("C loads lexicons, lists and tokens, and names the option that mends an error") {
  const ScratchFolder folder;
  Session s;
  Owner<espalier_lexicon, espalier_lexicon_free> lexicon;
  const auto sounds = folder.write("sounds", "lamp L AE M P\nfan F AE N\nlamb F AE N\n");
  ok(espalier_lexicon_load(sounds.c_str(), nullptr, lexicon.out()));
  ok(espalier_parser_set_lexicon(s.parser, lexicon));
  ok(espalier_parser_set(s.parser, "repair", 1));
  s.parse("the lamb");
  CHECK(str(espalier_result_word(s.result, 1)) == "fan");

  const char* options[] = {"values", nullptr};
  ok(espalier_list_load(folder.write("a.csv", "oven,hot\n").c_str(), options, s.list.out()));
  ok(espalier_parser_set_list(s.parser, "THING", s.list));
  REQUIRE(s.parse("the oven") == ESPALIER_PARSED);
  CHECK(str(espalier_result_tag(s.result, 0)->name) == "hot");

  Owner<espalier_tokens, espalier_tokens_free> tokens;
  const auto names = folder.write("tokens.txt", "<blank>\na\n");
  ok(espalier_tokens_load(names.c_str(), nullptr, tokens.out()));
  options[0] = "blank=nothing";
  CHECK(outcome(espalier_tokens_load(names.c_str(), options, tokens.out())) != "ok");

  const auto saved = folder.write("table", "");
  ok(espalier_table_save(s.table, saved.c_str()));
  ok(espalier_table_load(saved.c_str(), s.table.out()));
  ok(espalier_compile_string("S -> 'a' | UNSEEN\n", nullptr, s.table.out()));
  CHECK(str(espalier_table_warnings(s.table)).find("UNSEEN") != std::string::npos);

  options[0] = "encoding=UTF-8";
  Owner<espalier_error, espalier_error_free> error;
  *error.out() = espalier_list_load(folder.write("b", "a \xff\n").c_str(), options, s.list.out());
  REQUIRE(error != nullptr);
  CHECK(str(espalier_error_option(error, 0)) == "encoding");
}

TEST_CASE("C cancels") {
  Session s("S -> S S | 'a'\n");
  Owner<espalier_canceller, espalier_canceller_free> canceller;
  ok(espalier_canceller_new(canceller.out()));
  ok(espalier_parser_set_canceller(s.parser, canceller));
  ok(espalier_parser_set(s.parser, "count", 1));
  std::string text;
  for (int i = 0; i < 60; ++i) text += "a ";
  espalier_canceller_set(canceller, 1);
  CHECK(s.parse(text.c_str()) == ESPALIER_LIMIT);
  CHECK(str(espalier_result_limit(s.result)) == "cancelled");
  espalier_canceller_set(canceller, 0);
  CHECK(s.parse("a a") == ESPALIER_PARSED);
}

}  // namespace
}  // namespace espalier::test
