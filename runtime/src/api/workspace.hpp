// One parse from beginning to end, and the memory that it leaves for the next.
//
// Each step restarts the decoder for itself and writes what it finds to the `Outcome`, so no step
// reads a forest or a source that another left behind.
#pragma once

#include <memory>

#include "api/outcome.hpp"
#include "api/reliability.hpp"
#include "api/settings.hpp"
#include "ctc/ctc_search.hpp"
#include "espalier/parser.hpp"
#include "graph/confidence.hpp"
#include "prefix/prefix_automaton.hpp"
#include "recovery/fragment_starts.hpp"
#include "repair/sounds.hpp"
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
  explicit Workspace(Table table);

  /// `strategy` may be null.
  Result parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy);
  Result parse(const MatrixView& frames, const Tokens& tokens, const ParseOptions& options);
  std::vector<Warning> check_spelling(const Tokens& tokens, const ParseOptions& options);

  // The steps of a parse of frames, for a stream. `widening` multiplies the beam.
  void begin(const Budget& budget);
  void start_frames(const Tokens& tokens, std::size_t columns, const Settings& settings,
                    float widening);
  CtcSearch& frames() { return ctc_; }
  void finish_frames(const Settings& settings, Outcome& outcome);
  void restart_clock() { meter_.restart_clock(); }

 private:
  std::size_t bytes() const;

  Meanings meanings(const ParseOptions& options) const { return {has_tags_, options}; }

  // workspace.cpp
  void name_lists(Result& result) const;
  void match(const Lattice& heard, const Settings& settings, Strategy* strategy, Outcome& outcome);
  void judge(const Lattice& heard, const Settings& settings, Outcome& outcome);

  // lattice_search.cpp
  Wanted answers_wanted(const Settings& settings) const;
  void find_parses(const Settings& settings, Strategy* strategy, Outcome& outcome);
  bool parse_deterministically(const Settings& settings, Outcome& outcome);
  void search_lattice(const Settings& settings, Strategy* strategy, Outcome& outcome);
  void search_best_first(const Settings& settings, Outcome& outcome);
  void search_beam(const Settings& settings, Outcome& outcome);
  void search_again(WordSource& source, const Settings& settings, Outcome& outcome);
  void salvage(Outcome& outcome);

  // fallback.cpp
  bool cover_utterances(const Settings& settings, Outcome& outcome);
  void fall_back(const Settings& settings, Outcome& outcome);

  // repair.cpp
  void repair(const Lattice& heard, const Settings& settings, Outcome& outcome);
  std::vector<Sentence> nearest_sentences(const Lattice& said, const Settings& settings,
                                          const EditCosts& costs, double unit, Outcome& outcome);
  void judge_nearest(const Lattice& heard, const Settings& settings, const EditCosts& costs,
                     double unit, Outcome& repaired);

  // hearing.cpp
  struct Candidate {
    Sentence* sentence;
    double share;  ///< Of its meaning.
  };
  void heed_stated(const Lattice& heard, const Settings& settings,
                   std::span<const Candidate> candidates);
  void heed_lattice(const Lattice& heard, const Settings& settings, const EditCosts& costs,
                    std::span<const Candidate> candidates);

  // ctc.cpp
  Alphabet& alphabet(const Tokens& tokens, std::size_t columns, const Settings& settings);

  // proposals.cpp
  SearchGraph& search_graph(Speller& speller, const Settings& settings, double unit);
  void forget_search_graph();
  Trellis::Rivals rivals_to_keep(const Settings& settings, float usual_beam,
                                 float widest_beam) const;
  std::vector<Sentence> decode(FirstPass& pass, const Settings& settings, std::size_t least,
                               Outcome& outcome);

  Table held_;
  const TableData& table_ = Access::data(held_);
  bool has_tags_;
  bool has_weights_;
  bool seeks_rivals_ = false;  // in this parse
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

  std::optional<Sounds> sounds_;
  std::optional<Alphabet> alphabet_;
  std::optional<SearchGraph> graph_;
  const Speller* graph_speller_ = nullptr;
  std::optional<LanguageModel> graph_model_;  // kept alive for the graph
  std::optional<CtcGraph> ctc_graph_;
  CtcSearch ctc_;
};

}  // namespace espalier::detail
