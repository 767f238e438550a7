// Repair: the grammar's nearest sentences to a text, a list or a lattice, with what each changed.
#pragma once

#include <optional>

#include "graph/backward_heuristic.hpp"
#include "repair/edit_search.hpp"
#include "two_pass/second_pass.hpp"

namespace espalier::detail {

class Repairer {
 public:
  explicit Repairer(ParserCore& core) : core_(core) {}

  /// Throws `Error` if the options ask for sounds that cannot be had.
  void prepare(const ParseOptions& options);
  /// The outcome to put in the place of the exact search's, in terms of `heard`; nothing if that is
  /// to stay. If its parse `stands`, repair only adds to the lists. May add a warning to `exact`.
  std::optional<Outcome> repair(const Lattice& heard, const Settings& settings, Outcome& exact,
                                bool stands);

  void clear();
  void forget_graph() { graphs_.clear(); }
  std::size_t bytes() const { return lattice_.bytes() + heuristic_.bytes() + graphs_.bytes(); }

 private:
  Decoded nearest(const RepairTask& task, Purpose purpose);
  void complete(const RepairTask& task, Candidate& candidate) const;
  Outcome answer(const RepairTask& task, const Outcome& exact);

  ParserCore& core_;
  Readings readings_{core_.text_rules()};
  ScoredLattice lattice_;
  BackwardHeuristic heuristic_;
  std::optional<Sounds> sounds_;
  std::vector<bool> is_skip_word_;
  GraphCache graphs_{core_};
};

}  // namespace espalier::detail
