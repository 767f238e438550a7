// What a `Parser` is asked: all that `SearchOptions` has, and the options for text, repair and CTC.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "espalier/lexicon.hpp"
#include "espalier/search_options.hpp"

namespace espalier {

struct Sentence;

/// Costs are in nats of language score, so they are multiplied by the language scale.
struct FallbackOptions {
  std::optional<double> fragment_cost;
  std::optional<double> skip_cost;
};

/// The costs of a weighted edit distance between what was heard and a sentence of the grammar. A
/// unit is a phone if there is a lexicon, and else a letter. docs/repair.md has the defaults.
struct RepairOptions {
  static constexpr double kUsualMinimumReliability = 0.7;
  std::optional<double> missing_cost;  ///< A unit of the sentence that was not heard.
  std::optional<double> extra_cost;    ///< A unit that was heard and is left over.
  std::optional<double> near_cost;     ///< A unit heard as a similar one.
  std::optional<double> change_cost;   ///< A unit heard as any other.
  std::optional<double> score_weight;  ///< What a nat of the recogniser's own score is worth.
};

struct ReliabilityOptions {
  /// A sentence with less is `Status::rejected`. The default is 0; with `repair` or `protect`, 0.7.
  std::optional<double> minimum;
  /// Two sentences mean the same if this gives the same text. The default compares their tags, or
  /// in a grammar with no tags their words.
  std::function<std::string(const Sentence&)> meaning;
  bool keep_evidence = false;  ///< Fill `Sentence::evidence`.
};

struct CtcOptions {
  double blank_penalty = 0;           ///< Taken off the log probability of each blank frame.
  std::optional<double> beam;         ///< How far below a frame's best a path may fall, in nats.
  std::optional<double> frame_shift;  ///< Seconds; 0.02 by default.
};

struct ParseOptions {
  static constexpr std::uint32_t kUsualWindow = SearchOptions::kUsualWindow;

  Scoring scoring;
  SearchStrategy strategy = SearchStrategy::best_first;
  BeamOptions beam;
  Budget budget;

  std::vector<std::string> active_rules;  ///< Public rules; empty for the grammar's own choice.
  std::map<std::string, WordList> words;  ///< Phrases to add to the symbols with these names.
  std::vector<std::string> hesitations;   ///< Words and phrases to skip anywhere.
  double hesitation_cost = 1;             ///< In the units of `FallbackOptions`.

  bool count = false;          ///< Count the trees, which takes the whole forest.
  std::size_t nbest = 0;       ///< The best so many distinct word sequences.
  std::size_t best_trees = 0;  ///< The best so many trees, whether or not their words differ.
  bool keep_forest = false;    ///< Return the forest that the strategy built.
  bool explain = true;         ///< Say why, when there is no parse.
  std::optional<ConfidenceOptions> confidence;
  std::optional<FallbackOptions> fallback;

  bool verbatim = false;  ///< Take the words of a written text as they stand.
  /// The speaker's situation, such as "area", for a grammar of intents.
  std::map<std::string, std::string> context;
  std::optional<Lexicon> lexicon;  ///< For repair by sound, and for CTC tokens that are phones.
  std::optional<RepairOptions> repair;  ///< Find the nearest sentence if what was heard is none.
  std::optional<ReliabilityOptions> reliability;
  CtcOptions ctc;
  /// In a long recording, how many words back best-first search may still change its mind once a
  /// proof is out of reach; the result is then not `exact`. 0 insists on the proof.
  std::uint32_t window = kUsualWindow;

  /// Repair by sound, with the system's eSpeak NG for the words that `lexicon` lacks.
  bool pronounce = false;
  /// Rules, lists and intents whose words must be heard as they stand, or the reliability is 0.
  std::vector<std::string> protect;
  /// Words to take out of the grammar and its lists, to try what becomes of a speaker who says one.
  std::vector<std::string> without;
};

}  // namespace espalier
