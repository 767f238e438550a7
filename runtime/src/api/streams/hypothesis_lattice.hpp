// The lattice that an utterance's hypotheses make, and the way between its arcs and them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "espalier/incremental.hpp"
#include "espalier/lattice.hpp"

namespace espalier::detail {

class HypothesisLattice {
 public:
  /// Of the paths from point 0 to `end`. Refers to `hypotheses`.
  HypothesisLattice(std::span<const Hypothesis> hypotheses, std::uint32_t end);

  const Lattice& lattice() const { return lattice_; }
  /// Turns the result's arcs into hypotheses, and gives its words their own times.
  void translate(Result& result) const;

 private:
  std::span<const Hypothesis> hypotheses_;
  std::vector<std::uint32_t> hypothesis_of_;  // by arc
  Lattice lattice_;
};

}  // namespace espalier::detail
