// One parse from beginning to end, and the memory that it leaves for the next.
//
// Each step restarts the decoder for itself and writes what it finds to the `Outcome`, so no step
// reads a forest or a source that another left behind.
#pragma once

#include <memory>

#include "api/outcome.hpp"
#include "api/settings.hpp"
#include "espalier/parser.hpp"
#include "graph/confidence.hpp"
#include "prefix/prefix_automaton.hpp"
#include "recovery/fragment_starts.hpp"
#include "search/alternatives.hpp"
#include "search/best_parse.hpp"
#include "search/deterministic.hpp"
#include "source/lattice_source.hpp"
#include "source/viable_source.hpp"
#include "support/access.hpp"
#include "written/readings.hpp"

namespace espalier::detail {

class Workspace {
 public:
  explicit Workspace(Table table) : held_(std::move(table)) {}

  /// `strategy` may be null.
  Result parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy);

 private:
  void begin(const Budget& budget);
  std::size_t bytes() const;

  // workspace.cpp
  void find_parses(const Settings& settings, Strategy* strategy, Outcome& outcome);
  bool parse_deterministically(const Settings& settings, Outcome& outcome);
  void search_lattice(const Settings& settings, Strategy* strategy, Outcome& outcome);
  void search_best_first(const Settings& settings, Outcome& outcome);
  void search_beam(const Settings& settings, Outcome& outcome);
  void search_again(WordSource& source, const Settings& settings, Outcome& outcome);
  void salvage(Outcome& outcome);
  void judge(const Settings& settings, Outcome& outcome);

  // fallback.cpp
  bool cover_utterances(const Settings& settings, Outcome& outcome);
  void fall_back(const Settings& settings, Outcome& outcome);

  Table held_;
  const TableData& table_ = Access::data(held_);
  Meter meter_;
  Readings readings_;
  ScoredLattice lattice_;
  LatticeSource source_;
  Decoder decoder_{table_, meter_};
  BestParse best_parse_{decoder_};
  DeterministicParser deterministic_{table_};
  Confidence confidence_;
  PrefixAutomaton automaton_{table_};
  std::optional<ViableSource> viable_;
  std::unique_ptr<FragmentStarts> fragment_starts_;  // made on first use
};

}  // namespace espalier::detail
