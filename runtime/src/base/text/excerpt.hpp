#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

/// `text` in quotes, cut short and kept to one line, for use in a message.
std::string excerpt(std::string_view text);

}  // namespace espalier::detail
