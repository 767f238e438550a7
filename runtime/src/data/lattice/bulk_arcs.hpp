// What the library's own readers may tell a builder about many arcs at once.
#pragma once

#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::detail {

struct BulkArcs {
  /// Hands over the arcs with no copy. The builder must have none yet, and these must be at most
  /// `kMostArcs`.
  static void give(LatticeBuilder& builder, std::vector<Arc> arcs);
  /// Gives `Lattice::no_speech`, from 0 to 1, to the arcs added since the last such call.
  static void set_no_speech(LatticeBuilder& builder, float chance);
  /// A new word, even if the builder has one of this spelling, which must be composed (NFC).
  static WordId distinct_word(LatticeBuilder& builder, std::string spelling);
  /// Builds, and gives for each of the lattice's arcs its number among those that were added. There
  /// must be one end, and no arc of a vast negative score, since those change the numbers.
  static Lattice build(LatticeBuilder& builder, std::vector<std::uint32_t>& origins);
};

}  // namespace espalier::detail
