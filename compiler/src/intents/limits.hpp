// The limits on a grammar of intents, far above real use. docs/intents.md states them.
#pragma once

#include <cstddef>

namespace espalier::detail::intents {

/// The pieces of all templates together; each number of a range is one.
inline constexpr std::size_t kMaxTemplateNodes = 2'000'000;
inline constexpr std::size_t kMaxRangeSize = 200'000;
inline constexpr std::size_t kMaxPermutedItems = 12;
inline constexpr std::size_t kMaxRequiredKeys = 8;
/// In edges made, which bounds both time and memory.
inline constexpr std::size_t kMaxAutomatonWork = 80'000'000;

}  // namespace espalier::detail::intents
