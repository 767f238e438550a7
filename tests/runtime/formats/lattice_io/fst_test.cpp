#include <doctest/doctest.h>

#include <cstdint>
#include <limits>

#include "espalier/error.hpp"
#include "reading.hpp"
#include "support/paths.hpp"

namespace espalier::test {
namespace {

using namespace std::string_literals;

constexpr float kNever = std::numeric_limits<float>::infinity();
const ReadOptions kIds{.keep_ids = true};

const std::string kCompact =
    "one \n3 1 dim 1,-2,5_5_5\n1 2 lamp 0.5,4,7_7\n1 4 <eps> 3,3,7\n2 0,1,9\n4\n\n";
const std::string kCompactPaths = "one: dim lamp -3/-1.5 | dim -1/-4";

template <class... Values>
std::string packed(Values... values) {
  return (std::string(reinterpret_cast<const char*>(&values), sizeof values) + ...);
}

std::string name(const std::string& text) { return packed(static_cast<int>(text.size())) + text; }
std::string count(std::int64_t number) { return packed(number); }

std::string header(const std::string& arcs, std::int64_t states, int flags = 0,
                   std::int64_t start = 0) {
  return "\xD6\xFD\xB2\x7E" + name("vector") + name(arcs) + packed(2, flags) + count(0) +
         count(start) + count(states) + count(0);
}

std::string compact_record(const std::string& key, int word, int to = 1) {
  return key + " " + header("compactlattice44", 2) + packed(kNever, kNever, 0) + count(1) +
         packed(word, word, 1.5F, -2.F, 2, 7, 7, to) + packed(0.F, 1.F, 0) + count(0);
}

TEST_CASE("Kaldi's compact text: costs, several ends, and times from transition ids") {
  CHECK(read(kCompact) == kCompactPaths);
  CHECK(times_of(first(kCompact)) == "dim@0-0.03 lamp@0.03-0.05");
  CHECK(times_of(first(kCompact, {.frame_shift = 0.03})) == "dim@0-0.09 lamp@0.09-0.15");
  CHECK_FALSE(first("k\n0 1 a 1,1,\n1\n").has_times());
  CHECK_FALSE(first("k\n0 1 a 1,1,5\n0 1 b 1,1,5_5\n1\n").has_times());
  CHECK(read("k\n0 1 a Infinity,Infinity,\n0 1 b\n1\n") == "k: b 0");
}

TEST_CASE("Kaldi's plain text has the word second") {
  const std::string text = "k\n0 1 12 dim 1,2\n1 2 13 <eps>\n2 3 0 lamp 0.5,0\n3 0,1\n";
  CHECK(read(text) == "k: dim lamp -3/-1.5");
  CHECK(times_of(first(text)) == "dim@0-0.01 lamp@0.02-0.02");
}

TEST_CASE("archives: odd keys, empty lattices, and blank lines missing or to spare") {
  CHECK(read("7\n0 1 a 1,2,\n1\n\nnone \n\ntwo words\n0 1 b 1,1,\n1") ==
        "7: a -2/-1\nnone: no path\ntwo words: b -1/-1");
  CHECK(read("k\n0 1 a 1,2,\n1\nm\n0 1 b 1,1,\n1\n") == "k: a -2/-1\nm: b -1/-1");
  CHECK(read(changed(kCompact, "lamp ", "lamp\xC2\xA0")) == kCompactPaths);
  std::string spaced;
  for (const char c : kCompact) spaced += c == '\n' ? "\r\n\r\n" : std::string{c};
  CHECK(read(spaced + spaced) == kCompactPaths + "\n" + kCompactPaths);
}

TEST_CASE("ids need their symbol table") {
  const ScratchFolder folder;
  const std::string text = "k\n0 1 2 1,2,\n1 2 0 0,0,\n2\n\n";
  const ReadOptions options{.symbols = folder.write("words.txt", "<eps> 0\r\n\r\nlamp\t2\r\n")};
  CHECK(read(text, options) == "k: lamp -2/-1");
  CHECK(read(text, kIds) == "k: 2 -2/-1");
  check_says(text, "f:1: the words are numbers, and the symbol table is missing");
  check_says(changed(text, "1 2 1", "1 3 1"), "word 3 is not in", options);
  CHECK(read(kCompact + text) == kCompactPaths + "\nk: 2 0 -2/-1");

  const LatticeWriter writer({.format = "kaldi", .symbols = options.symbols});
  CHECK(writer.write(Lattice::from_sentence("LAMP", "k")) == "k \n0\t1\t2\t0,0,\n1\t0,0,\n\n");
  CHECK_THROWS_WITH(writer.write(Lattice::from_sentence("fan")),
                    doctest::Contains("'fan' is not in"));

  folder.write("words.txt", "fan 2\n");
  CHECK(read(text, options) == "k: fan -2/-1");
  folder.write("words.txt", "fan 2\nlamp 2\n");
  CHECK_THROWS_WITH(read(text, options), doctest::Contains("words.txt:2:6: this id belongs"));
  folder.write("words.txt", "2 fan\n");
  CHECK_THROWS_WITH(read(text, options), doctest::Contains("a word and then its id"));
}

TEST_CASE("a bad text record costs only itself") {
  const auto check = [](const std::string& from, const std::string& to,
                        const std::string& message) {
    const std::string text = changed(kCompact, from, to) + kCompact;
    check_says(text, message);
    check_says(text, "\n" + kCompactPaths);
  };
  check("0.5,4", "nan,4", "f:3:10: a weight is not a number");
  check("0.5,4", "0.5,x", "f:3:10: expected a weight");
  check("1 4 <eps> 3,3,7", "oops", "f:4:1: expected an arc");
  check("1 4 <eps> 3,3,7", "1 3 <eps> 3,3,7", "cycle");
  check("2 0,1,9\n4\n", "", "no final state");
  check_says(kCompact.substr(0, kCompact.find("4\n\n")), "cut short");
}

TEST_CASE("OpenFst's text, with the meaning of four columns told from the whole") {
  CHECK(read("0 1 x a 0.5\n0 1 y b\n1 2.5\n") == "f: b -2.5 | a -3");
  CHECK(read("0 1 a 0.5\n1 2 b 2\n2\n") == "f: a b -2.5");
  CHECK(read("0 1 a 1\n1 2 b 2\n2\n") == "f: a b -3");
  CHECK(read("0 1 x a\n1\n") == "f: a 0");
  CHECK(read("0 1 a\n1 2 b\n2\n") == "f: a b 0");
  CHECK(read("0 1 5 5\n1\n", kIds) == "f: 5 0");
  CHECK(read("0 1 5 2\n1 2 6\n2\n", kIds) == "f: 5 6 -2");
  CHECK(read("key\n0 1 5 2\n1\n", kIds) == "key: 2 0");
  check_says("0 1 5 2\n1\n", "[format=fst-acceptor] [format=fst-transducer]", kIds);
  CHECK(read("0 1 5 2\n1\n", {.format = "fst-acceptor", .keep_ids = true}) == "f: 5 -2");
  CHECK(read("0 1 5 2\n1\n", {.format = "fst-transducer", .keep_ids = true}) == "f: 2 0");
}

TEST_CASE("automata with no keys and no final states") {
  CHECK(read("0 1 a a 0.5\n1 2 b b 1\n\n0 1 c c 1\n0 1 d d 2\n") ==
        "f: a b -1.5\nf-2: c -1 | d -2");
  check_says("0 1 a a 0.5\n0 2 b b 1\n", "no final state");
}

TEST_CASE("k2 has scores, and -1 on the arcs into the end") {
  const std::string text = "0 1 4 -1\n0 1 5 -2\n1 2 -1 -3\n2\n";
  CHECK(read(text, kIds) == "f: 4 -4 | 5 -5");
  CHECK(read(text, {.keep_ids = true, .scores = ScoreKind::cost}) == "f: 5 5 | 4 4");
  CHECK(read("0 1 9 4 0.5\n1 2 -1 -1 0\n2\n", kIds) == "f: 4 0.5");
}

TEST_CASE("binary archives, compact and plain") {
  const std::string plain = "two " + header("lattice8", 2) +
                            packed(double{kNever}, double{kNever}) + count(1) +
                            packed(9, 4, 0.5, 3.0, 1) + packed(0.0, 0.0) + count(0);
  const std::string empty = "none " + header("compactlattice44", 0, 0, -1);
  const std::string archive = compact_record("one", 3) + plain + empty;
  const std::string paths = "one: 3 1/-1.5\ntwo: 4 -3/-0.5\nnone: no path";
  CHECK(read(archive, kIds) == paths);
  CHECK(read(archive, {.format = "kaldi", .encoding = "KOI8-R", .keep_ids = true}) == paths);
  CHECK(times_of(first(archive, kIds)) == "3@0-0.02");
}

TEST_CASE("a binary FST brings its own symbols") {
  const std::string symbols =
      "\x74\xFB\xB2\x7E" + name("words") + count(8) + count(1) + name("lamp") + count(7);
  const auto states = [](int input) {
    return packed(kNever) + count(1) + packed(input, 7, 0.5F, 1) + packed(2.F) + count(0);
  };
  CHECK(read(header("standard", 2, 2) + symbols + states(1)) == "f: lamp -2.5");
  CHECK(read(header("log", -1, 1) + symbols + states(7)) == "f: lamp -2.5");
  check_says(header("standard", 2, 1) + symbols + states(1), "symbol table is missing");
}

TEST_CASE("a bad binary record costs only itself") {
  const auto check = [](const std::string& record, const std::string& message) {
    const std::string archive = record + compact_record("good", 3);
    check_says(archive, "bad! f: bad: " + message, kIds);
    check_says(archive, "\ngood: 3 1/-1.5", kIds);
  };
  check(compact_record("bad", 3, 9), "the binary data is damaged: an arc leads to state 9");
  check(compact_record("bad", 3, 0), "the lattice has a cycle");
  check(compact_record("bad", -3), "the binary data is damaged: an arc has the label -3");
  check("bad " + header("lattice4", 1'000'000'000), "the lattice claims 1000000000 states");
  check("bad " + header("gallic", 1), "arcs of the type 'gallic'");
  check_says("k " + header("lattice4", 40'000'000), "cut short");
  const std::string whole = compact_record("k", 3);
  for (std::size_t size = 20; size < whole.size(); ++size)
    check_says(whole.substr(0, size), "cut short");
}

TEST_CASE("a script file's offsets") {
  const ScratchFolder folder;
  const std::string one = compact_record("one", 3);
  const auto binary = folder.write("binary.ark", one + compact_record("two", 4));
  const auto text = folder.write("text.ark", kCompact + "two \n0 1 fan 1,2,\n1\n\n");
  CHECK(paths_of(read_archive_entry(binary, 4, kIds)) == "3 1/-1.5");
  CHECK(paths_of(read_archive_entry(binary, one.size() + 4, kIds)) == "4 1/-1.5");
  CHECK(paths_of(read_archive_entry(text, kCompact.size() + 4)) == "fan -2/-1");
  CHECK_THROWS_AS(read_archive_entry(binary, 9, kIds), Error);
  CHECK_THROWS_AS(read_archive_entry(text, 1), Error);
  CHECK_THROWS_WITH(read_archive_entry(text, 999), doctest::Contains("ends before offset 999"));
}

TEST_CASE("Kaldi's sausages, as text and in binary") {
  CHECK(read("one [ 3 0.75 0 0.25 ] [ 4 1 ] \nnone \n", kIds) ==
        "one: 3 4 -0.2877 | 4 -1.386\nnone: 0");
  check_says("one [ 3 1 ] [ 4 1\ntwo [ a 1 ]\n", "cut short?\ntwo: a 0");
  const auto sized = [](auto value) { return '\4' + packed(value); };
  const std::string record =
      "one \0B"s + sized(1) + sized(2) + sized(3) + sized(0.75F) + sized(0) + sized(0.25F);
  CHECK(read(record + record, kIds) == "one: 3 -0.2877 | -1.386\none: 3 -0.2877 | -1.386");
  check_says("feats \0BFV "s + sized(2), "holds neither lattices nor confusion networks");
}

}  // namespace
}  // namespace espalier::test
