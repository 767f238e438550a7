// Finds the best sentence that a grammar accepts in a text, a lattice or CTC posteriors.
//
//   espalier::Parser parser(espalier::Table::load("commands.table"));
//   espalier::Result result = parser.parse(espalier::Lattice::from_sentence("dim the lamp"));
#pragma once

#include <memory>

#include "espalier/export.hpp"
#include "espalier/lattice.hpp"
#include "espalier/matrix.hpp"
#include "espalier/options.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"
#include "espalier/tokens.hpp"

namespace espalier {

class Strategy;

/// Belongs to one thread, and reuses its memory from one lattice to the next.
class ESPALIER_API Parser {
 public:
  explicit Parser(Table table);
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  /// Throws `Error` only for options that make no sense, such as a rule the grammar lacks.
  Result parse(const Lattice& lattice, const ParseOptions& options = {});
  /// The same, with the order of actions left to your own strategy (espalier/strategy.hpp).
  Result parse(const Lattice& lattice, const ParseOptions& options, Strategy& strategy);

  /// The best sentence in a CTC model's posteriors, which are read where they lie. Also throws
  /// `Error` if they hold NaN or do not fit the tokens.
  Result parse(const MatrixView& frames, const Tokens& tokens, const ParseOptions& options = {});
  /// A warning if the tokens cannot spell some words of the grammar or of its lists.
  std::vector<Warning> check_spelling(const Tokens& tokens, const ParseOptions& options = {});

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

/// The best path with no grammar: what the recogniser would say. It has no tree.
ESPALIER_API Result best_path(const Lattice& lattice, const Scoring& scoring = {});
/// The same, with `Status::limit` and no words if the budget runs out.
ESPALIER_API Result best_path(const Lattice& lattice, const Scoring& scoring, const Budget& budget);

}  // namespace espalier
