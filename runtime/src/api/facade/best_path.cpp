#include "espalier/parser.hpp"
#include "graph/backward_heuristic.hpp"
#include "parser/findings.hpp"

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
  Findings findings;
  findings.result.id = lattice.id();
  findings.within_budget([&] {
    scored.assign(lattice, no_grammar, weights);
    heuristic.assign(scored, PairPenalties::none(), meter);
    if (heuristic(heuristic.start()) != kImpossible)
      findings.take(Status::parsed, scored.sentence(heuristic.best_path(heuristic.start())));
  });
  return std::move(findings).finish(weights);
}

}  // namespace espalier
