#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

/// The text in quotes, such that Graphviz draws it as it is: no escape or entity takes effect.
std::string dot_string(std::string_view text);

}  // namespace espalier::detail
