// The N best sentences and the k best trees of a parse.
#pragma once

#include "espalier/forest.hpp"
#include "search/decoder.hpp"

namespace espalier::detail {

struct Wanted {
  std::size_t sentences = 0;
  std::size_t trees = 0;
  /// So many sentences too, but only those that are within the margin of the best.
  std::size_t rivals = 0;
  double rival_margin = 0;
  bool ties = false;         ///< The best sentence's other trees of the same score.
  bool is_thorough = false;  ///< Whether the forest is large by request, and not for a hard search.
};

/// The score of the last answer that is wanted, in the forest as it stands, which must have a root.
/// `kImpossible` while there are too few.
double score_of_last_answer(Decoder& decoder, Wanted wanted);

/// Fills `alternatives` and `best_trees` from the forest.
void list_alternatives(Decoder& decoder, Wanted wanted, Result& result);
/// The sentences after the best.
std::vector<Sentence> list_rivals(Decoder& decoder, Wanted wanted);
/// The best sentence with each other tree that scores the same, up to a dozen.
std::vector<Sentence> list_ties(Decoder& decoder, Wanted wanted);

/// Spans are in nodes of the source's lattice, whose words must not have been pushed; if it has no
/// lattice, they are ranks.
Forest export_forest(Decoder& decoder, const Lattice* lattice);

}  // namespace espalier::detail
