// The exact search of a text, a list or a lattice, in the order that the options choose, and the
// fallback's cover if they ask for that.
#pragma once

#include <memory>
#include <optional>

#include "api/outcome.hpp"
#include "api/parser_core.hpp"
#include "api/settings.hpp"
#include "espalier/strategy.hpp"
#include "recovery/fragment_starts.hpp"
#include "search/alternatives.hpp"
#include "search/deterministic.hpp"
#include "source/lattice_source.hpp"
#include "source/viable_source.hpp"
#include "written/readings.hpp"

namespace espalier::detail {

class LatticeSearch {
 public:
  explicit LatticeSearch(ParserCore& core) : core_(core) {}

  /// The outcome is in terms of `heard`, whatever was read into it. `strategy` may be null.
  Outcome search(const Lattice& heard, const Settings& settings, Strategy* strategy);
  /// The lattice of the last search as it was heard, with its scores applied and its captions
  /// silent.
  const ScoredLattice& scored(const Settings& settings);

  void clear();
  std::size_t bytes() const { return lattice_.bytes() + source_.bytes(); }

 private:
  /// What a search is asked, beside the settings.
  struct Question {
    Strategy* strategy = nullptr;
    bool seeks_ties = false;  ///< Other trees of the best sentence.
    double rival_margin = 0;  ///< In nats, for the sentences of other paths; 0 for none.
  };

  // lattice_search.cpp
  void gather_evidence(const Settings& settings, Outcome& outcome);
  Wanted answers_wanted(const Settings& settings, Question question) const;
  void find_parses(const Settings& settings, Question question, Outcome& outcome);
  bool parse_deterministically(const Settings& settings, Outcome& outcome);
  void search_lattice(const Settings& settings, Question question, Outcome& outcome);
  void search_best_first(const Settings& settings, Wanted wanted, Outcome& outcome);
  void search_beam(const Settings& settings, Wanted wanted, Outcome& outcome);
  void search_again(WordSource& source, const Settings& settings, Outcome& outcome);
  void salvage(Outcome& outcome);

  // fallback.cpp
  bool cover_utterances(const Settings& settings, Outcome& outcome);
  void fall_back(const Settings& settings, Outcome& outcome);

  ParserCore& core_;
  Meter& meter_ = core_.meter;
  Decoder& decoder_ = core_.decoder;
  BestParse& best_parse_ = core_.best_parse;
  Readings readings_;
  ScoredLattice lattice_;
  LatticeSource source_;
  DeterministicParser deterministic_{core_.table};
  std::optional<ViableSource> viable_;
  std::unique_ptr<FragmentStarts> fragment_starts_;  // made on first use
};

}  // namespace espalier::detail
