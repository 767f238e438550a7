// Self-contained HTML pages. A page is fixed markup, styles and scripts around one block of JSON;
// the user's words are only ever in that block, and the scripts only ever make text of them.
#pragma once

#include <string>

#include "espalier/lattice.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier::cli {

std::string stats_page(const Table& table, const std::string& name, std::size_t top);

/// `guess` is the recogniser's own path, and `scales` are those that the user gave.
std::string view_page(const Lattice& lattice, const Scales& scales, const Result& result,
                      const Result& guess);
/// Of a matrix's result. The page makes a lattice of its alternatives.
std::string view_page(const Result& result);

}  // namespace espalier::cli
