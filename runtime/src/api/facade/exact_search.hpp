// The first step of a parse: reads a text, a list or a lattice, and searches it exactly. Then it
// adds the fallback's cover or the reason for no parse, if those are asked for.
#pragma once

#include "readings/readings.hpp"
#include "recovery/fallback.hpp"
#include "steps/outcome.hpp"
#include "steps/parser_core.hpp"

namespace espalier::detail {

class ExactSearch {
 public:
  explicit ExactSearch(ParserCore& core) : core_(core) {}

  /// The outcome is in terms of `heard`, whatever was read into it. `strategy` may be null.
  Outcome search(const Lattice& heard, const Settings& settings, Strategy* strategy);
  /// The lattice of the last search as it was heard, with its scores applied and its captions
  /// silent.
  const ScoredLattice& scored(const Settings& settings);

  void clear() { search_.clear(); }
  std::size_t bytes() const { return search_.bytes(); }

 private:
  LatticeSearch::Question question_for(const Lattice& heard, const Settings& settings) const;
  void gather_evidence(const Settings& settings, Outcome& outcome);

  ParserCore& core_;
  Readings readings_{core_.text_rules()};
  LatticeSearch search_{core_};
  Fallback fallback_{core_, search_};
};

}  // namespace espalier::detail
