#include "espalier/parser.hpp"
#include "result/sentence_builder.hpp"

namespace espalier {

Result best_path(const Lattice& lattice, const Scoring& scoring) {
  using namespace detail;
  // As in a parser, the memory is kept for the next lattice.
  thread_local ScoredLattice scored;
  thread_local Outlook outlook;
  const ActiveGrammar no_grammar;
  const Weights weights(scoring, lattice.scales());
  Meter unlimited;
  scored.assign(lattice, no_grammar, weights);
  outlook.assign(scored, Outlook::Paths::all, unlimited);

  Result result;
  result.id = lattice.id();
  result.exact = true;
  if (outlook(outlook.start()) == kImpossible) return result;
  static_cast<Sentence&>(result) = sentence_of(scored, outlook.best_way(outlook.start()), 0);
  result.status = Status::parsed;
  result.warnings = model_warnings(result, lattice, weights);
  return result;
}

}  // namespace espalier
