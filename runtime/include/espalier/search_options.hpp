// What the search of a lattice is asked.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "espalier/budget.hpp"
#include "espalier/scoring.hpp"
#include "espalier/word_list.hpp"

namespace espalier {

enum class SearchStrategy : std::uint8_t {
  best_first,  ///< A*: exact, and parses only as much of the lattice as the proof needs.
  beam,        ///< The two-stage beam search: finds a parse if there is one, not always the best.
  exhaustive,  ///< The whole forest.
};

struct BeamOptions {
  /// The default lambda is the language scale times this.
  static constexpr double kLambdaPerScale = 1.0 / 150;
  std::optional<double> width;   ///< In normalised score: natural logs per frame.
  std::optional<double> lambda;  ///< The weight of the normalised language score.
};

struct ConfidenceOptions {
  /// Scores are multiplied by this to become log probabilities. The default is 1 / language scale.
  std::optional<double> scale;
  double threshold = 0;  ///< A sentence with less confidence is `Status::rejected`.
};

/// For a `LatticeParser`. Each field is that of the same name in `ParseOptions`.
struct SearchOptions {
  static constexpr std::uint32_t kUsualWindow = 8;

  Scoring scoring;
  SearchStrategy strategy = SearchStrategy::best_first;
  BeamOptions beam;
  Budget budget;

  std::vector<std::string> active_rules;
  std::map<std::string, WordList> words;
  std::vector<std::string> hesitations;
  double hesitation_cost = 1;

  bool count = false;
  std::size_t nbest = 0;
  std::size_t best_trees = 0;
  bool keep_forest = false;
  std::optional<ConfidenceOptions> confidence;
  std::uint32_t window = kUsualWindow;
};

}  // namespace espalier
