// The GLR parser alone: the best sentence that a grammar accepts in a word lattice, with its tree.
// It needs only the library Espalier::core. Words are matched as they stand, but for their case.
//
//   espalier::LatticeParser parser(table);
//   for (const espalier::Span& slot : slots(parser.parse(lattice))) ...
#pragma once

#include <memory>

#include "espalier/result.hpp"
#include "espalier/search_options.hpp"
#include "espalier/table.hpp"

namespace espalier {

/// Belongs to one thread, and reuses its memory from one lattice to the next.
class ESPALIER_API LatticeParser {
 public:
  /// Throws `Error` if the grammar has prefixes or suffixes, which only a `Parser` can match.
  explicit LatticeParser(Table table);
  LatticeParser(LatticeParser&&) noexcept;
  LatticeParser& operator=(LatticeParser&&) noexcept;
  ~LatticeParser();

  /// Throws `Error` only for options that make no sense, or for a list with values.
  Result parse(const Lattice& lattice, const SearchOptions& options = {});

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace espalier
