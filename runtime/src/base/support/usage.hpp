// Refusing arguments and input that make no sense.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace espalier::detail {

/// These throw `Error` of their kind, with no location.
[[noreturn]] void refuse_usage(std::string message);
[[noreturn]] void refuse_malformed(std::string message);

/// "a, b, c, ..." for such a message.
std::string some_of(std::span<const std::string_view> names);

}  // namespace espalier::detail
