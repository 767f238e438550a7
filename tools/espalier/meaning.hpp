// The one place where the program meets the optional SISR library.
#pragma once

#include "espalier/output.hpp"
#include "espalier/table.hpp"
#include "print/printer.hpp"

namespace espalier::cli {

inline constexpr const char* kMeaningHelp = "Give the intent, or the value of the tags as SISR";

/// Has each sentence printed with its meaning. Throws `Error` if this format or build cannot.
void add_meaning(const Table& table, OutputFormat format, JsonOptions& json);

}  // namespace espalier::cli
