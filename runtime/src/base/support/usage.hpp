// Refusing arguments that make no sense.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace espalier::detail {

/// Throws `Error` of the kind `usage`.
[[noreturn]] void refuse_usage(std::string message);

/// "a, b, c, ..." for such a message.
std::string some_of(std::span<const std::string_view> names);

}  // namespace espalier::detail
