#include "table/table_file.hpp"

#include <doctest/doctest.h>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "support/paths.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

using doctest::Contains;

const char* const kGrammar =
    "S -> NP VP [1]\nNP -> 'we' [0.5] | NP PP [0.25] | 'kites' [0.25]\n"
    "VP -> 'fly' OBJECT [0.5] | VP PP [0.5]\nOBJECT -> NP [0.5] | [0.5]\nPP -> 'with' NP [1]";

std::string good_bytes() { return compile_string(kGrammar).table.to_bytes(); }

doctest::String refusal(std::string_view bytes) {
  try {
    Table::from_bytes(bytes, "t.table");
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST_CASE("a table has the same bytes on every compilation, and after a round trip") {
  const ScratchFolder folder;
  const Table table = compile_string(kGrammar, {}, "elsewhere.cfg").table;
  table.save(folder.path() / "t.table");
  CHECK(Table::load(folder.path() / "t.table").to_bytes() == good_bytes());
  const Result result =
      Parser(Table::from_bytes(good_bytes()))
          .parse(Lattice::from_sentence("we fly kites with kites"), {.count = true});
  CHECK(result.tree_count == "2");
}

TEST_CASE("each kind of bad file has its own message") {
  const std::string good = good_bytes();
  CHECK(refusal("") == Contains("t.table: the file is empty"));
  CHECK(refusal(kGrammar) == Contains("not an Espalier table; to make one from a grammar"));
  CHECK(refusal(good + "x") == Contains("corrupted: there are bytes after its end"));

  std::string newer = good;
  ++newer[8];
  CHECK(refusal(newer) == Contains("newer than the version"));
  std::string damaged = good;
  damaged[good.size() / 2] ^= 1;
  CHECK(refusal(damaged) == Contains("corrupted: its checksum does not match"));
  for (std::size_t size = 1; size < good.size(); ++size) {
    REQUIRE(refusal(good.substr(0, size)) == Contains("truncated"));
  }
}

TEST_CASE("every flipped bit is noticed") {
  std::string bytes = good_bytes();
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char bit = static_cast<char>(1U << (i % 8));
    bytes[i] ^= bit;
    REQUIRE(refusal(bytes) != "accepted");
    bytes[i] ^= bit;
  }
}

TEST_CASE("damage behind a right checksum is refused, or else harmless") {
  const std::string payload = good_bytes().substr(detail::kTableHeaderSize);
  const Lattice lattice = Lattice::from_sentence("we fly kites with kites");
  Dice dice(1);
  int refused = 0;
  int parsed = 0;
  for (int round = 0; round < 4000; ++round) {
    std::string damaged = payload;
    damaged[dice.below(damaged.size())] =
        static_cast<char>(dice.one_in(2) ? dice.below(16) : dice.below(256));
    const std::string bytes = detail::seal_table(damaged);
    if (refusal(bytes) != "accepted") {
      REQUIRE(refusal(bytes) == Contains("corrupted"));
      ++refused;
    } else if (Parser(Table::from_bytes(bytes)).parse(lattice).status == Status::parsed) {
      ++parsed;
    }
  }
  CHECK(refused > 1000);
  CHECK(parsed > 100);
}

TEST_CASE("an ordinary symbol cannot pass for acceptance") {
  detail::TableData table = detail::deserialize_table(good_bytes(), "t.table");
  table.kinds[table.entries[0].symbol] = detail::SymbolKind::accept;
  CHECK(refusal(detail::serialize_table(table)) == Contains("a rule of acceptance"));
}

TEST_CASE("a grammar with exponentially many states ends with the limit and its flag") {
  // A_i is any string of words that ends in word i and has it nowhere else; a state is the set of
  // words not yet seen.
  std::string grammar;
  for (int i = 0; i < 24; ++i) {
    const std::string head = "A" + std::to_string(i);
    grammar += "S -> " + head + "\n" + head + " -> 'w" + std::to_string(i) + "'\n";
    for (int j = 0; j < 24; ++j) {
      if (j != i) grammar += head + " -> 'w" + std::to_string(j) + "' " + head + "\n";
    }
  }
  CHECK_THROWS_WITH_AS(compile_string(grammar, {.max_states = 3000}, "g.cfg"),
                       Contains("3000 states; factor out what its rules have in common, or raise "
                                "the limit"),
                       Error);
}

}  // namespace
}  // namespace espalier::test
