// Files that get named as input by mistake. Any text can be read as sentences, so without this
// they would give a run of `no-parse` and no hint why.
#pragma once

#include <string>
#include <string_view>

#include "input/byte_source.hpp"

namespace espalier::detail {

/// What kind of binary file starts so, such as "audio"; empty for text.
std::string binary_file(std::string_view sample);

/// These throw `Error`, which says what the file is and what to do about it, unless it may be
/// lattices or sentences.
void refuse_binary_matrices(ByteSource& bytes);
void refuse_foreign_file(std::string_view sample, const std::string& file);

}  // namespace espalier::detail
