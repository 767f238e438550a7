// The constants that trade repair's accuracy against its time. Those that a user can set are in
// options/option_table.hpp.
//
// All were set by hand, and none is fitted. A star marks those chosen when the search was tuned for
// large grammars. After changing one, refit the judge's weights as CONTRIBUTING.md says.
#pragma once

#include <cstddef>

namespace espalier::detail {

struct RepairTuning {
  /// The longest text that is repaired, in bytes along a path: about a minute of speech.
  static constexpr std::size_t kLongestText = 1000;
  /// How far below the best path of a lattice the paths that are used may lie, as an edit cost.
  static constexpr double kPathBeam = 6;
  /// No further path is used once there are more arcs than this. (*)
  static constexpr std::size_t kMostArcs = 500;

  /// The search's beam, in extra costs (*), and the least extra cost that it is reckoned from.
  static constexpr float kBeam = 6;
  static constexpr float kLeastExtraCost = 0.1F;
  /// The tokens kept at each place of the input (*), and the multiple of that which a closure over
  /// missing units may visit.
  static constexpr std::size_t kMostTokens = 350;
  static constexpr std::size_t kClosureFactor = 8;
  /// The share of the beam that is closed to word ends, which each cost a step of the parser.
  static constexpr float kWordEndShare = 0.3F;
  /// The pruning penalty for each word, in extra costs; see `SearchToken`. (*)
  static constexpr float kPruningPenalty = 0.4F;
  /// How many beams past the end of the input the search looks for the end of a sentence. (*)
  static constexpr int kMostFinalRounds = 16;

  /// The edit cost of a mark of the grammar: next to nothing, so it is put in only where needed.
  static constexpr float kUnspokenCost = 0.02F;
  /// For each unit that a wildcard takes, in extra costs. At 0 it would beat any misheard word.
  static constexpr float kWildcardCost = 0.35F;
  /// How wrong a hesitation may be, in extra costs for each unit: about one unit in six.
  static constexpr double kNearHesitation = 0.2;

  /// The sentences that the judge compares, and how far below the best they lie, as an edit cost.
  static constexpr std::size_t kRivals = 16;
  static constexpr float kRivalBeam = 4;
  /// The log odds between two sentences for each 1 of edit cost between them. (*)
  static constexpr double kLogOddsPerCost = 5;
  /// In those odds an unheard word counts as so many missing units, being no likelier if short.
  static constexpr double kUnitsOfUnheardWord = 2;
};

}  // namespace espalier::detail
