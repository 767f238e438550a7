// The constants that trade CTC decoding's accuracy against its time. Those that a user can set, the
// beam among them, are in options/option_table.hpp.
//
// All were set by hand, and none is fitted. A star marks those chosen when the search was tuned for
// large grammars. After changing one, refit the judge's weights as CONTRIBUTING.md says.
#pragma once

#include <cstddef>

namespace espalier::detail {

struct CtcTuning {
  /// The tokens kept in a frame, for each nat of the beam. (*)
  static constexpr std::size_t kTokensForEachNat = 16;
  /// One in so many of those may end a word, which costs a step of the parser. (*)
  static constexpr std::size_t kTokensForEachWordEnd = 8;
  /// The pruning penalty for each word, in nats; see `SearchToken`. (*)
  static constexpr float kPruningPenalty = 4.5F;
  /// The trellis is compacted when it has this many records more than twice what was last kept.
  static constexpr std::size_t kSpareRecords = 1U << 16U;

  /// The search is repeated if the best sentence ends so many nats behind an unfinished path. (*)
  static constexpr double kFarBehind = 10;
  /// A crowded search is too, if it loses so many nats for each token of the transcript. (*)
  static constexpr double kBadFit = 1.4;

  /// A wildcard's cost for each word and each token, in nats. At no cost it would beat every word
  /// of the grammar that is not heard perfectly.
  static constexpr float kWildcardWordCost = 2;
  static constexpr float kWildcardTokenCost = 1;

  /// The sentences that the judge compares: fewer if each is sure to have another meaning.
  static constexpr std::size_t kRivals = 8;
  static constexpr std::size_t kRivalsByWords = 3;
  /// How far below the best they may lie, in nats.
  static constexpr float kRivalBeam = 6;
};

}  // namespace espalier::detail
