// Home Assistant's preferences among the matches of one sentence, as costs that add up: the longest
// name, then the fewest wildcards, then the most literal text. A unit is the least step of a score,
// and each rank's cost exceeds what a sentence can gather in the ranks below. A whole sentence
// costs about 0.03, too little to outweigh anything that a recogniser heard.
#pragma once

#include <cstdint>

namespace espalier::detail::intents {

using Cost = std::uint32_t;

inline constexpr double kWeightOfCost = -0x1p-28;

/// Paid for each character by which the name is shorter than `kLongestName`.
inline constexpr Cost kNameCharacterCost = Cost{1} << 17U;
inline constexpr Cost kLongestName = 64;
/// The length of a name that is given at run time is not known, so this is taken for it.
inline constexpr Cost kUsualName = 12;

inline constexpr Cost kWildcardCost = Cost{1} << 15U;

// Words that are not literal text. A list's word beats a wildcard's. A skip word is left out of a
// wildcard, except one at a template's edge, which takes the text as it stands.
inline constexpr Cost kValueWordCost = 256;
inline constexpr Cost kValueCharacterCost = 4;
inline constexpr Cost kMostValueCharacters = 16;
inline constexpr Cost kEdgeWildcardWordCost = 328;
inline constexpr Cost kSkipWordCost = 336;
inline constexpr Cost kWildcardWordCost = 344;

/// Of two readings that differ in nothing else, this picks the longer name from a run-time list.
inline constexpr Cost kLiteralWordCost = 1;

}  // namespace espalier::detail::intents
