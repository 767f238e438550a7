// The one place where files as people save them become UTF-8 in normal form C.
//
// Text that is not UTF-8 and names no encoding is taken as Windows-1252, which includes Latin-1,
// only if it reads like a Western language that way. Otherwise we ask rather than guess.
#pragma once

#include <string>
#include <string_view>

#include "espalier/error.hpp"

namespace espalier::detail {

struct EncodingHints {
  std::string_view forced;    ///< The user's choice, an iconv name; it overrides detection.
  std::string_view declared;  ///< What the file says of itself; believed if it is not UTF-8.
};

/// Decodes a whole text: gzip, byte-order marks, UTF-16 and UTF-32, legacy code pages. Every line
/// ends in "\n". Throws `Error`, naming `file`, if the bytes are no text.
std::string decode_text(std::string bytes, const std::string& file, EncodingHints hints = {});

/// Decodes one line, without its ending, of a text that is not UTF-16 or UTF-32.
std::string decode_line(std::string_view line, const Location& location);

}  // namespace espalier::detail
