// English numbers in words. They are built in, so that the commonest
// language needs no ICU, and has the forms that ICU lacks: "a hundred and five", "oh".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/numeral.hpp"

namespace espalier::detail::english {

/// The usual form first. `value` is below 10^15.
std::vector<std::string> cardinals(std::uint64_t value);
std::vector<std::string> ordinals(std::uint64_t value);
/// Of a fraction: "half", "thirds", "quarter" and "fourth".
std::vector<std::string> denominators(std::uint64_t value, bool is_plural);

/// These take folded words.
bool is_number(std::string_view word);
/// Of a cardinal or an ordinal of one word; else 0. A trillion counts as a billion.
std::uint32_t value_of(std::string_view word);

/// At least the digits that the word may stand for, even with an ending on it. Every spoken form of
/// a number has a word for which this is not null.
std::optional<Digits> digits_said_by(std::string_view word);

}  // namespace espalier::detail::english
