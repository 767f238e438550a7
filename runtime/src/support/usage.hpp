// Refusing arguments that make no sense.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace espalier::detail {

/// Throws `Error` of the kind `usage`.
[[noreturn]] void refuse_usage(std::string message);

enum class Sign : std::uint8_t { any, not_negative };

/// Returns the value if it is finite and of that sign; else throws `Error`, naming it.
double checked(double value, std::string_view name, Sign sign);
/// The same for a scale or a cost, which must also be too small to make any sum overflow.
double checked_weight(double value, std::string_view name, Sign sign);
/// The same for a number from 0 to 1.
double checked_share(double value, std::string_view name);

}  // namespace espalier::detail
