// The TABLE argument of a command, for which a grammar may stand.
#pragma once

#include <string>

#include "espalier/table.hpp"

namespace espalier::cli {

inline constexpr const char* kTableHelp = "Written by `espalier compile`; or the grammar itself";

/// Loads a table, or else compiles the grammar there and prints its warnings. Throws `Error`.
Table load_table(const std::string& path);

}  // namespace espalier::cli
