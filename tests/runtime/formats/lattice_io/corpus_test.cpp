// Public files from many producers.
#include <doctest/doctest.h>

#include <fstream>
#include <map>
#include <sstream>
#include <vector>

#include "espalier/lattice_io.hpp"
#include "espalier/parser.hpp"
#include "support/paths.hpp"

namespace espalier::test {
namespace {

std::filesystem::path sample(const std::string& name) { return outside_path("formats/" + name); }

std::vector<Result> best_paths(const std::string& name, const std::filesystem::path& symbols = {},
                               const Scoring& scoring = {}) {
  LatticeReader reader(sample(name), {.symbols = symbols});
  std::vector<Result> results;
  while (const auto lattice = reader.next()) results.push_back(best_path(*lattice, scoring));
  return results;
}

std::string words_of(const Result& result) {
  std::string words;
  for (const Word& word : result.words) words += (words.empty() ? "" : " ") + word.text;
  return words;
}

void check_twins(const std::vector<Result>& some, const std::vector<Result>& others,
                 double lead = 0) {
  REQUIRE(some.size() == others.size());
  for (std::size_t i = 0; i < some.size(); ++i) {
    CHECK(some[i].id == others[i].id);
    CHECK(words_of(some[i]) == words_of(others[i]));
    CHECK(some[i].score.total == doctest::Approx(others[i].score.total + lead).epsilon(1e-9));
  }
}

/// The two archives are the same line for line, so their third columns pair words with ids.
std::string table_of_the_ami_twins() {
  std::ifstream words(sample("kaldi/ami-words.txt"));
  std::ifstream ids(sample("kaldi/ami-ids.txt"));
  const auto third = [](const std::string& line) {
    std::string column;
    return std::istringstream(line) >> column >> column >> column ? column : "";
  };
  std::string table;
  for (std::string spelt, numbered; std::getline(words, spelt) && std::getline(ids, numbered);) {
    table += third(spelt) + " " + third(numbered) + "\n";
  }
  return table;
}

TEST_SUITE("corpus") {
  TEST_CASE("twins agree") {
    // In SLF, the two sentence marks get the word penalty too.
    check_twins(best_paths("slf/theanolm.slf"),
                best_paths("kaldi/theanolm.lat", sample("kaldi/theanolm.words.txt"),
                           {.scales = {1, 12.3, 0.7}}),
                2 * 0.7);
    const ScratchFolder folder;
    check_twins(
        best_paths("kaldi/ami-words.txt"),
        best_paths("kaldi/ami-ids.txt", folder.write("words.txt", table_of_the_ami_twins())));
  }

  TEST_CASE("each file gives its lattices") {
    struct Case {
      std::string file;
      std::size_t count;
      std::string first_words;
      std::string symbols;
    };
    for (const Case& each : std::vector<Case>{
             {"slf/htk-ami.lat.gz", 1, "OKAY"},
             {"slf/rescored-ami.lat.gz", 1, "HERE WE GO"},
             {"slf/sphinx4.slf", 1, "the green one right in the middle"},
             {"kaldi/ami-words.txt", 10, "ER"},
             {"kaldi/noncompact.txt", 1, "a a b", "kaldi/noncompact.syms.txt"},
             {"kaldi/binary-compact.lats", 1, "du pa li ha", "kaldi/binary-compact.words.txt"},
             {"fst/fstalign-binary.fst", 1, "this is a test and very good one",
              "fst/fstalign-binary.symbols.txt"},
             {"fst/latticelm-german.txt", 3, "das Buch"},
             {"plf/fisher_dev.2195-2394.plf", 200, "ajá"},
             {"plf/moses-factored.plf", 4, "damit ist der arbeitsplan"},
             {"mesh/moses.cn", 3, "damit ist der arbeitsplan"},
             {"nbest/sphinx3.nbest", 1, "P I T T S B U R G H"},
             {"nbest/vosk-alternatives.printed.txt", 3, "one zero zero zero one"}}) {
      CAPTURE(each.file);
      const auto results = best_paths(each.file, each.symbols.empty() ? "" : sample(each.symbols));
      REQUIRE(results.size() == each.count);
      CHECK(words_of(results[0]) == each.first_words);
    }
    CHECK_THROWS_WITH(best_paths("slf/hparse-digit-loop.wdnet"), doctest::Contains("cycle"));
    CHECK_THROWS_WITH(best_paths("nbest/rescored-ami.nbest"), doctest::Contains("several scores"));
  }
}

}  // namespace
}  // namespace espalier::test
