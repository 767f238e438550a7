// The fallback's step of a parse: its costs, and when a cover takes the place of a parse.
#pragma once

#include <memory>

#include "espalier/options.hpp"
#include "parser/lattice_search.hpp"
#include "recovery/fragment_starts.hpp"

namespace espalier::detail {

class Fallback {
 public:
  Fallback(GlrCore& core, LatticeSearch& search) : core_(core), search_(search) {}

  /// For the lattice that the search has just ended on.
  void apply(const SearchSettings& settings, const FallbackOptions& options, Findings& findings);

 private:
  bool cover_utterances(const SearchSettings& settings, const FallbackOptions& options,
                        Findings& findings);
  void cover(const SearchSettings& settings, const FallbackOptions& options, Findings& findings);

  GlrCore& core_;
  LatticeSearch& search_;
  ScoredLattice& lattice_ = search_.lattice();
  std::unique_ptr<FragmentStarts> fragment_starts_;  // made on first use
};

}  // namespace espalier::detail
