// The paper's parser: searches a lattice for its best parses, in the order that the settings
// choose.
#pragma once

#include <optional>

#include "espalier/strategy.hpp"
#include "parser/findings.hpp"
#include "parser/glr_core.hpp"
#include "search/alternatives.hpp"
#include "search/deterministic.hpp"
#include "source/lattice_source.hpp"
#include "source/viable_source.hpp"

namespace espalier::detail {

class LatticeSearch {
 public:
  /// What a search is asked, beside the settings.
  struct Question {
    Strategy* strategy = nullptr;        ///< The caller's own order of actions.
    bool seeks_ties = false;             ///< Other trees of the best sentence.
    std::size_t rivals = 0;              ///< So many sentences of the best paths,
    double rival_margin = 0;             ///< if they are within this many nats of the best.
    std::span<const WordMatch> matches;  ///< As for `ScoredLattice::assign`.
  };

  explicit LatticeSearch(GlrCore& core) : core_(core) {}

  /// Refers to the lattice and the settings until the next call. If it throws `OutOfBudget`, the
  /// findings have the best sentence so far.
  void search(const Lattice& lattice, const SearchSettings& settings, Question question,
              Findings& findings);
  /// The same for `lattice()` as it stands.
  void find_parses(const SearchSettings& settings, Question question, Findings& findings);

  ScoredLattice& lattice() { return lattice_; }
  LatticeSource& source() { return source_; }
  void clear();
  std::size_t bytes() const { return lattice_.bytes() + source_.bytes(); }

 private:
  Wanted answers_wanted(const SearchSettings& settings, Question question) const;
  bool parse_deterministically(const SearchSettings& settings, Findings& findings);
  void search_lattice(const SearchSettings& settings, Question question, Findings& findings);
  void search_best_first(const SearchSettings& settings, Wanted wanted, Findings& findings);
  void search_beam(const SearchSettings& settings, Wanted wanted, Findings& findings);
  void search_again(WordSource& source, const SearchSettings& settings, Findings& findings);
  void salvage(Findings& findings);

  GlrCore& core_;
  Meter& meter_ = core_.meter;
  Decoder& decoder_ = core_.decoder;
  BestParse& best_parse_ = core_.best_parse;

  ScoredLattice lattice_;
  LatticeSource source_;
  DeterministicParser deterministic_{core_.table};
  std::optional<ViableSource> viable_;
};

}  // namespace espalier::detail
