// Conditions on a context, which is the speaker's situation or what a list's entry says of itself.
// A condition is a row of tests that must all pass, kept in the bytes that the table stores.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

namespace espalier::detail {

using IntentContext = std::map<std::string, std::string>;

/// With no values, a test is of whether the context has the key at all.
enum class ContextTest : char {
  required = '+',  ///< The key is there, with one of the values.
  excluded = '-',  ///< The key is not there with any of the values.
};

void append_test(std::string& condition, ContextTest test, std::string_view key,
                 std::span<const std::string> values);

/// Throws `Error` if the bytes are no condition.
bool holds(std::string_view condition, const IntentContext& context);

}  // namespace espalier::detail
