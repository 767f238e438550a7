// Records that are runs of lines with blank lines between them.
#pragma once

#include <optional>

#include "input/line_reader.hpp"
#include "lattice_io/columns.hpp"

namespace espalier::detail {

/// Hands each line of the next paragraph to `read`; false if there is none. An `Error` is held back
/// until the paragraph's end, so that the next call starts on the following one.
template <class Read>
bool read_paragraph(LineReader& lines, Read read) {
  std::optional<Error> failure;
  bool found = false;
  for (Columns line;;) {
    try {
      const auto text = lines.next();
      if (!text || (line.split(*text).empty() && found)) break;
      if (line.empty()) continue;
      found = found || !line.is_comment();
      if (!failure) read(line);
    } catch (const Error& error) {
      found = true;
      if (!failure) failure = lines.placed(error);
    }
  }
  if (failure) throw Error(*failure);
  return found;
}

}  // namespace espalier::detail
