// Other encodings to UTF-8, through iconv.
#pragma once

#include <string_view>

#include "input/byte_source.hpp"

namespace espalier::detail {

/// Throws `Error` for a name that iconv does not know; reading throws for bytes that do not fit.
ByteSource transcoded(ByteSource source, std::string_view encoding);

/// Undoes UTF-16 and UTF-32, which show in their first bytes, or else the `forced` encoding if one
/// is named. A byte-order mark comes out as U+FEFF. Anything else, binary included, is untouched.
ByteSource narrowed(ByteSource source, std::string_view forced);

}  // namespace espalier::detail
