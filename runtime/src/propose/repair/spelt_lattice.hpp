// What was heard, as an acyclic graph of units: the lattice with each word spelt out.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "espalier/lattice.hpp"
#include "language/spoken_language.hpp"
#include "readings/readings.hpp"
#include "repair/sounds.hpp"
#include "steps/settings.hpp"

namespace espalier::detail {

/// An arc of the lattice, which a search crosses unit by unit.
struct SpeltArc {
  std::uint32_t index;  ///< Into `Lattice::arcs`.
  float reduced_cost;   ///< What it loses against the best path on, as an edit cost.
  const std::vector<Units>* spellings;  ///< Null for silence and for an aside.
  Readings::Origin origin;
  bool is_aside;  ///< A word that is crossed as silence is; see asides.cpp.
  /// The "point" of "4.5". Recognisers put one between digits that were said one by one, so the
  /// search may drop it cheaply. That is still a change of a number, for the judge.
  bool is_written_point;
};

class SpeltLattice {
 public:
  /// Of the `kept` arcs of the lattice that `readings` made, which must make whole paths. `scale`
  /// is what an edit cost of 1 is worth in the total. Refers to the lattice.
  SpeltLattice(const Lattice& lattice, std::vector<std::uint32_t> kept, const Readings& readings,
               Sounds& sounds, const Weights& weights, double scale);

  const Lattice& lattice() const { return lattice_; }
  /// In order of the nodes that they leave.
  std::span<const SpeltArc> arcs() const { return arcs_; }
  /// Of the best path, with no model and no word penalty: those fall on the repaired words.
  double best_score() const { return best_score_; }

 private:
  const Lattice& lattice_;
  IdVector<WordId, std::vector<Units>> spellings_;
  std::vector<SpeltArc> arcs_;
  double best_score_ = 0;
};

/// One utterance, ready for the search.
struct RepairTask {
  const Settings& settings;
  Sounds& sounds;
  const SpeltLattice& heard;
  EditCosts costs;
  double scale;   ///< What an edit cost of 1 is worth in the total.
  double unseen;  ///< No sentence on a path that `heard` lacks scores above this.
};

/// For each arc of a written text or list, whether it is in an aside.
std::vector<bool> find_asides(const Lattice& heard, SpokenLanguage& language);

}  // namespace espalier::detail
