#include "api/outcome.hpp"
#include "espalier/parser.hpp"
#include "graph/backward_heuristic.hpp"

namespace espalier {

Result best_path(const Lattice& lattice, const Scoring& scoring) {
  return best_path(lattice, scoring, {.bytes = std::nullopt});
}

Result best_path(const Lattice& lattice, const Scoring& scoring, const Budget& budget) {
  using namespace detail;
  // As in a parser, the memory is kept for the next lattice.
  thread_local ScoredLattice scored;
  thread_local BackwardHeuristic heuristic;
  const ActiveGrammar no_grammar;
  const Weights weights(scoring, lattice.scales());
  Meter meter(budget, [] { return scored.bytes() + heuristic.bytes(); });
  Outcome outcome;
  outcome.result.id = lattice.id();
  try {
    scored.assign(lattice, no_grammar, weights);
    heuristic.assign(scored, PairPenalties::none(), meter);
    if (heuristic(heuristic.start()) != kImpossible) {
      outcome.take(Outcome::Found::parse,
                   {scored.sentence(heuristic.best_path(heuristic.start()))});
    }
  } catch (const OutOfBudget& reason) {
    outcome.limit = reason.what;
  }
  return finish(std::move(outcome), {}, weights);
}

}  // namespace espalier
