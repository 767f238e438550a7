// Home Assistant's preferences among the matches of one sentence, as costs that add up: the longest
// name, then the fewest wildcards, then the most literal text, then the intent's name. A unit is
// a `TemplateCost` of 1, and each rank's cost exceeds what sentences differ by in the ranks
// below. A whole sentence costs about 0.04, too little to outweigh anything that a recogniser
// heard.
#pragma once

#include <cstdint>

#include "support/score.hpp"

namespace espalier::detail::intents {

using Cost = std::uint32_t;

/// Paid for each letter by which the name is shorter than `kLongestName`.
inline constexpr Cost kNameLetterCost = Cost{1} << 18U;
inline constexpr Cost kLongestName = 40;
/// The length of a name that is given at run time is not known, so this is taken for it.
inline constexpr Cost kUsualName = 10;

inline constexpr Cost kWildcardCost = Cost{1} << 16U;

// Words that are not literal text. A list's word beats a skip word, and that beats a wildcard's.
inline constexpr Cost kValueWordCost = 512;
inline constexpr Cost kValueLetterCost = 64;
inline constexpr Cost kMostValueLetters = 15;
inline constexpr Cost kSkipWordCost = 1536;
inline constexpr Cost kWildcardWordCost = 2048;

/// Paid only where names come at run time: of two readings it picks the one with the longer name.
inline constexpr Cost kLiteralWordCost = 64;

/// The intents share this range, in the order of their names.
inline constexpr Cost kIntentOrderCost = 64;

}  // namespace espalier::detail::intents
