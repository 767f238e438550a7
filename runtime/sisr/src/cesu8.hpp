// Duktape's strings are CESU-8: a character past U+FFFF is two surrogates of three bytes each, as
// ECMAScript counts it. Either way, what is no character becomes U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

std::string to_cesu8(std::string_view utf8);
std::string from_cesu8(std::string_view cesu8);

}  // namespace espalier::detail
