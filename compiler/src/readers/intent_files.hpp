// Finds the files of a grammar of intents, and hands each to its reader.
#pragma once

#include <optional>
#include <string>

#include "readers/library.hpp"

namespace espalier::detail {

/// Nothing if the source is in another format. If `name` is a folder, the source is empty and
/// stands for the files in it. The result has yet to be checked. Throws `Error`.
std::optional<Grammar> read_intents(Source& source, const std::string& name,
                                    const CompileOptions& options, const FileReader& reader,
                                    const Library& library);

}  // namespace espalier::detail
