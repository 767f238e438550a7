// Lattices as short strings, so that a test can state all that a file should give.
#pragma once

#include <string>
#include <string_view>

#include "espalier/lattice_io.hpp"

namespace espalier::test {

/// Every path, best first, as "words acoustic/language" (or without the language score if it is 0),
/// with " | " between them.
std::string paths_of(const Lattice& lattice);
/// The words of the best path, as "word@start-end".
std::string times_of(const Lattice& lattice);

/// A line for each record of the file "f": "id: paths", or "id! error".
std::string read(std::string_view bytes, const ReadOptions& options = {});
/// Throws `Error`.
Lattice first(std::string_view bytes, const ReadOptions& options = {});

/// `from` must be there.
std::string changed(std::string_view text, std::string_view from, std::string_view to);

/// Checks that `read` gives a text with this part.
void check_says(std::string_view bytes, std::string_view part, const ReadOptions& options = {});

}  // namespace espalier::test
