// The options of a lattice's search, checked once and put in the table's terms.
#pragma once

#include "espalier/search_options.hpp"
#include "graph/scored_lattice.hpp"
#include "options/option_table.hpp"

namespace espalier::detail {

struct SearchSettings {
  /// What is asked for beside the best sentence.
  struct Answers {
    bool count = false;
    std::size_t nbest = 0;
    std::size_t best_trees = 0;
    bool keep_forest = false;

    bool has_lists() const { return nbest > 1 || best_trees > 1; }
  };

  /// `given` has the fields of `SearchOptions`. Its word lists are left for the caller to add.
  /// Throws `Error` for whatever makes no sense.
  SearchSettings(const TableData& table, const auto& given, const Scales& header)
      : grammar(table, given.active_rules),
        weights(given.scoring, header),
        is_language_scale_given(given.scoring.scales.language || header.language),
        strategy(given.strategy),
        beam_width(option::kBeam(given.beam.width)),
        lambda(option::kLambda(
            given.beam.lambda.value_or(language_unit() * BeamOptions::kLambdaPerScale))),
        window(given.window),
        answers{given.count, given.nbest, given.best_trees, given.keep_forest} {
    grammar.allow_hesitations(given.hesitations, given.hesitation_cost);
    if (!given.confidence) return;
    if (given.confidence->scale)
      confidence_scale = option::kConfidenceScale(given.confidence->scale);
    least_confidence = option::kThreshold(given.confidence->threshold);
  }

  /// Also true of a sentence whose confidence a budget kept from being worked out.
  bool lacks_confidence(const Sentence& sentence) const {
    return sentence.confidence.value_or(0) < least_confidence;
  }
  /// What a nat of language score is worth in the total.
  double language_unit() const { return weights.language > 0 ? weights.language : 1; }
  /// What a nat of log odds is worth in this lattice's total. That is the language unit, unless no
  /// scale is given and the acoustic scores are a recogniser's raw likelihoods.
  double nat(const ScoredLattice& lattice) const {
    // A word's log posterior is never this low on average, and its log likelihood seldom higher.
    constexpr double kRawScore = 30;
    // Recognisers weigh their models by 6 to 15 against such scores.
    constexpr double kUsualScale = 10;
    const bool is_raw = !is_language_scale_given && takes_time(lattice.lattice()) &&
                        lattice.sample().acoustic_per_word > kRawScore;
    return is_raw ? kUsualScale : language_unit();
  }

  ActiveGrammar grammar;
  Weights weights;
  bool is_language_scale_given;
  SearchStrategy strategy;
  double beam_width;
  double lambda;
  std::uint32_t window;
  Answers answers;
  double confidence_scale = 1 / language_unit();
  double least_confidence = 0;
};

}  // namespace espalier::detail
