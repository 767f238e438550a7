// The coarse pass against the exhaustive search: called for at once, and at its real threshold.
#include <doctest/doctest.h>

#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "parser/search_settings.hpp"
#include "search/alternatives.hpp"
#include "search/best_parse.hpp"
#include "source/lattice_source.hpp"
#include "support/access.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

struct CoarseTally {
  std::uint32_t ran = 0;
  std::uint32_t spared_the_engine = 0;
};

void check_coarse_pass(const Table& table, const Lattice& lattice, ParseOptions options,
                       bool at_once, CoarseTally& tally) {
  using namespace detail;
  options.strategy = SearchStrategy::exhaustive;
  const Result whole = Parser(table).parse(lattice, options);

  const SearchSettings settings(Access::data(table), options, lattice.scales());
  Meter meter;
  ScoredLattice scored;
  scored.assign(lattice, settings.grammar, settings.weights);
  LatticeSource source;
  source.assign(scored, PairPenalties::sentences_only(), meter);
  Decoder decoder(Access::data(table), meter);
  decoder.restart(source, settings.grammar, settings.weights.grammar);
  BestParse search(decoder);
  const Wanted wanted{options.nbest};
  search.run([&] { return score_of_last_answer(decoder, wanted); }, {},
             at_once ? 0 : BestParse::usual_coarse_threshold(source));
  Result result;
  list_alternatives(decoder, wanted, result);

  REQUIRE(result.alternatives.size() == whole.alternatives.size());
  for (std::size_t i = 0; i < whole.alternatives.size(); ++i) {
    REQUIRE(result.alternatives[i].arcs == whole.alternatives[i].arcs);
    REQUIRE(result.alternatives[i].tree.bracketed() == whole.alternatives[i].tree.bracketed());
  }
  tally.ran += search.coarse_work().new_hypos > 0 ? 1 : 0;
  tally.spared_the_engine +=
      decoder.engine().work().new_hypos < search.coarse_work().new_hypos ? 1 : 0;
}

TEST_CASE("a coarse pass changes neither the best sentences nor their trees") {
  CoarseTally tally;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    problem.options.nbest = 1 + seed % 3;
    if (seed % 5 == 0) problem.options.hesitations = {"a"};
    check_coarse_pass(problem.table, problem.lattice, problem.options, true, tally);
  }
  CHECK(tally.ran > 200);
  CHECK(tally.spared_the_engine > 50);
}

TEST_CASE("nor does it where it starts by itself, in the middle of a hard search") {
  // Word pairs allow any path here, and the best paths open more brackets than they close.
  const Table table = compile_string("S -> S S | 'a' S 'b' | 'a' S 'b' S | 'c' | S 'c' S").table;
  CoarseTally tally;
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    INFO("seed ", seed);
    Dice dice(seed);
    LatticeBuilder builder;
    constexpr std::uint32_t kSlots = 24;
    for (std::uint32_t node = 0; node < 2 * kSlots; ++node) builder.add_node();
    for (std::uint32_t from = 0; from < 2 * kSlots - 2; ++from) {
      for (const std::uint32_t to : {from / 2 * 2 + 2, from / 2 * 2 + 3}) {
        const double noise = -0.01 * dice.below(100);
        const bool is_late = from > 2 * kSlots - 8;
        builder.add_arc({NodeId{from}, NodeId{to}, builder.word("c"), noise - (is_late ? 40 : 0)});
        builder.add_arc({NodeId{from}, NodeId{to}, builder.word(is_late ? "b" : "a"),
                         -0.01 * dice.below(100) - (is_late ? 0 : 15)});
      }
    }
    check_coarse_pass(table, builder.build(), {.nbest = 2}, false, tally);
  }
  CHECK(tally.ran == 6);
}

}  // namespace
}  // namespace espalier::test
