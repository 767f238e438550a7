// The door: a parse's options, checked once and put in the table's terms.
#pragma once

#include "graph/scored_lattice.hpp"

namespace espalier::detail {

struct Settings {
  /// Throws `Error` for whatever makes no sense. Refers to the options.
  Settings(const TableData& table, const ParseOptions& given, const Scales& header);
  /// The same, and refuses what a matrix of posteriors cannot give.
  static Settings for_frames(const TableData& table, const ParseOptions& given);

  bool needs_reliability() const { return options->reliability || least_reliability > 0; }

  /// What a nat of language score is worth in the total.
  double language_unit() const { return weights.language > 0 ? weights.language : 1; }
  /// What a nat of log odds is worth in this lattice's total. That is the language unit, unless no
  /// scale is given and the acoustic scores are a recogniser's raw likelihoods.
  double nat(const ScoredLattice& lattice) const;

  /// The same grammar and weights under other options, which must outlive the copy.
  Settings with(const ParseOptions& other) const {
    Settings copy = *this;
    copy.options = &other;
    return copy;
  }

  const ParseOptions* options;
  ActiveGrammar grammar;
  Weights weights;
  bool is_language_scale_given;
  double beam_width;
  double lambda;
  double confidence_scale;
  std::vector<std::string> protect;  ///< As rules of a tree.
  double least_reliability = 0;
};

}  // namespace espalier::detail
