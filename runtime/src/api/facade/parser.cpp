#include "espalier/parser.hpp"

#include "facade/workspace.hpp"

namespace espalier {

struct [[gnu::visibility("hidden")]] Parser::Workspace : detail::Workspace {
  using detail::Workspace::Workspace;
};

Parser::Parser(Table table) : workspace_(std::make_unique<Workspace>(std::move(table))) {}
Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Result Parser::parse(const Lattice& lattice, const ParseOptions& options) {
  return workspace_->parse(lattice, options, nullptr);
}

Result Parser::parse(const Lattice& lattice, const ParseOptions& options, Strategy& strategy) {
  return workspace_->parse(lattice, options, &strategy);
}

Result Parser::parse(const MatrixView& frames, const Tokens& tokens, const ParseOptions& options) {
  return workspace_->parse(frames, tokens, options);
}

std::vector<Warning> Parser::check_spelling(const Tokens& tokens, const ParseOptions& options) {
  return workspace_->check_spelling(tokens, options);
}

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
