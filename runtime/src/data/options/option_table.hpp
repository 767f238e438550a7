// Every number and switch of a parse. named/named_options.cpp says which field each one sets.
#pragma once

#include <limits>

#include "options/option.hpp"

namespace espalier::detail::option {

inline constexpr Option::Range kSwitch{0, 1, true};
inline constexpr Option::Range kShare{0, 1};
inline constexpr Option::Range kCount{0, 0x1p64, true};
inline constexpr Option::Range kNotNegative{0, std::numeric_limits<double>::max()};
/// Too small to make any sum overflow.
inline constexpr Option::Range kWeight{0, 1e30};
/// Repair and CTC add these up in single precision.
inline constexpr Option::Range kPositive{1e-6, 1e6};

// clang-format off
inline constexpr Option
  kLmScale{"lm-scale", "X", kWeight, 1, "The weight of the language score"},
  kAcousticScale{"acoustic-scale", "X", kWeight, 1, "The weight of the acoustic score"},
  kWordPenalty{"word-penalty", "X", {-1e30, 1e30}, 0, "Added for each word; negative favours fewer"},
  kGrammarScale{"grammar-scale", "X", kWeight, 1, "The weight of the rules' scores"},
  kVerbatim{"verbatim", "", kSwitch, 0, "Take a text's words as they stand, with their marks and digits"},

  kBeam{"beam", "WIDTH", kNotNegative, 0.5, "The width of beam search, in nats per frame"},
  kLambda{"lambda", "X", kNotNegative, {}, "Its weight for the language score (default lm-scale / 150)"},
  kWindow{"window", "WORDS", kCount, 8, "How far back search may look in a long recording; 0 is always exact"},
  kMaxActions{"max-actions", "N", kCount, {}, "End an utterance as `limit` after this much work"},
  kMaxMemory{"max-memory", "MIB", kNotNegative, 2048, "The same for the memory of one search"},
  kMaxTime{"max-time", "SECONDS", kNotNegative, {}, "The same for time"},

  kFallback{"fallback", "", kSwitch, 0, "With no good parse, give the best cover by fragments"},
  kFragmentCost{"fragment-cost", "X", kWeight, {}, "The fallback's cost for each fragment", &kFallback},
  kSkipCost{"skip-cost", "X", kWeight, {}, "The fallback's cost for each skipped word", &kFallback},
  kHesitationCost{"hesitation-cost", "X", kWeight, 1, "The cost of skipping a hesitation"},
  kConfidence{"confidence", "", kSwitch, 0, "Give each sentence and word its confidence"},
  kThreshold{"threshold", "X", kShare, 0, "Reject a sentence with less confidence than this, 0 to 1"},
  kConfidenceScale{"confidence-scale", "X", kWeight, {}, "Scales scores for confidence (default 1 / lm-scale)"},

  kRepair{"repair", "", kSwitch, 0, "Find the grammar's nearest sentence to what was heard"},
  kPronounce{"pronounce", "", kSwitch, 0, "Repair by sound, with eSpeak NG for words that the lexicon lacks", &kRepair},
  kMissingCost{"missing-cost", "X", kPositive, 0.7, "Repair's cost for a unit that was not heard", &kRepair},
  kExtraCost{"extra-cost", "X", kPositive, 1, "For a heard unit that is left over", &kRepair},
  kNearCost{"near-cost", "X", kPositive, 0.8, "For a unit heard as a similar one", &kRepair},
  kChangeCost{"change-cost", "X", kPositive, {}, "For a unit heard as any other (default 1.4; letters 1.2)", &kRepair},
  kScoreWeight{"score-weight", "X", kPositive, 0.25, "The cost of a nat of the recogniser's score", &kRepair},
  kReliability{"reliability", "", kSwitch, 0, "Give each sentence its reliability and its doubts"},
  kMinReliability{"min-reliability", "X", kShare, {}, "Reject a sentence with less, 0 to 1 (default 0; with repair or protect 0.7)"},

  kBlankPenalty{"blank-penalty", "X", {-1e6, 1e6}, 0, "Taken off each blank frame of a matrix"},
  kCtcBeam{"ctc-beam", "NATS", {kPositive.least, kNotNegative.most}, 26, "The width of the search over a matrix"},
  kFrameShift{"frame-shift", "SECONDS", kPositive, 0.02, "The length of a matrix's frame"},

  kNbest{"nbest", "N", kCount, 0, "The N best distinct word sequences"},
  kBestTrees{"best-trees", "N", kCount, 0, "The N best trees, whether or not their words differ"},
  kCountTrees{"count", "", kSwitch, 0, "Count the trees"},
  kSlots{"slots", "", kSwitch, 0, "What each rule matched"},
  kMeaning{"meaning", "", kSwitch, 0, "What the tags or the intent mean"},
  kReasons{"reasons", "", kSwitch, 1, "Say why there is no parse"};
// clang-format on

constexpr double usual_change_cost(bool is_of_phones) { return is_of_phones ? 1.4 : 1.2; }

}  // namespace espalier::detail::option
