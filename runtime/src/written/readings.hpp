// A written text as the lattice of its readings.
#pragma once

#include <cstdint>

#include "espalier/result.hpp"
#include "lexicon/active_grammar.hpp"
#include "model/weights.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

class Readings {
 public:
  enum class Use : std::uint8_t { matching, repair };

  /// The lattice to search in place of `heard`, which may be `heard` itself. It, and the references
  /// to the arguments, last until the next call.
  const Lattice& read(const Lattice& heard, const ActiveGrammar& /*grammar*/,
                      const Weights& /*weights*/, Use /*use*/, Meter& /*meter*/) {
    return heard;
  }
  /// For when that lattice has no parse: one with further readings, or null if there are none.
  const Lattice* read_further(Meter& /*meter*/) { return nullptr; }
  /// Puts a result's arcs, times and scores in terms of the lattice that was heard.
  void translate(Result& /*result*/) const {}
};

}  // namespace espalier::detail
