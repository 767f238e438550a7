#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

/// With the characters for XML's entities, "&nbsp;", "&lrm;", "&rlm;" and numbers such as "&#233;".
/// Any other ampersand stays.
std::string without_entities(std::string_view text);

}  // namespace espalier::detail
