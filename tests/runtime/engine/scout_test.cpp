// Small cases never try the parser's patience, so these call for the scout at once.
#include <doctest/doctest.h>

#include "answers/alternatives.hpp"
#include "espalier/parser.hpp"
#include "search/best_first.hpp"
#include "support/access.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

TEST_CASE("a scout changes neither the best sentences nor their trees") {
  std::uint32_t scouted = 0;
  std::uint32_t spared = 0;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    ParseOptions& options = problem.options;
    options.nbest = 1 + seed % 3;
    options.strategy = SearchStrategy::exhaustive;
    if (seed % 5 == 0) options.hesitations = {"a"};
    const Result whole = Parser(problem.table).parse(problem.lattice, options);

    detail::Search search(detail::Access::data(problem.table));
    const detail::ActiveGrammar grammar(search.table, options);
    search.lattice.assign(problem.lattice, grammar, {options.scoring, problem.lattice.scales()});
    search.restart(detail::Outlook::Paths::grammatical_pairs);
    detail::BestFirst().run(
        search, [&] { return score_of_last_answer(search, options); }, 0);
    Result result;
    list_alternatives(search, options, result);

    REQUIRE(result.alternatives.size() == whole.alternatives.size());
    for (std::size_t i = 0; i < whole.alternatives.size(); ++i) {
      REQUIRE(result.alternatives[i].arcs == whole.alternatives[i].arcs);
      REQUIRE(result.alternatives[i].tree.bracketed() == whole.alternatives[i].tree.bracketed());
    }
    scouted += search.scout ? 1 : 0;
    spared +=
        search.scout && search.engine.work().new_hypos < search.scout->engine().work().new_hypos
            ? 1
            : 0;
  }
  CHECK(scouted > 200);
  CHECK(spared > 50);
}

}  // namespace
}  // namespace espalier::test
