// Puts a result that was found in a text's readings in terms of the text itself.
#pragma once

#include "espalier/result.hpp"
#include "model/weights.hpp"
#include "readings/read_lattice.hpp"

namespace espalier::detail {

struct Translation {
  const TextGraph& graph;
  const ReadLattice& readings;
  const Weights& weights;
  /// Whether the sentences of one heard path are rival readings, of which a list keeps the best.
  bool drops_rivals;

  void apply(Result& result) const;
  void apply(Sentence& sentence) const;

 private:
  Word translated(Word word) const;
  void apply(std::vector<Sentence>& distinct) const;
  void apply(Forest& forest) const;
  void restore_wildcard_words(Sentence& sentence) const;
};

}  // namespace espalier::detail
