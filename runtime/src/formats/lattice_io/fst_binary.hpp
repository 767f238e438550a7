// OpenFst's binary form, alone or in a Kaldi archive.
//
// Kaldi's lattices are OpenFst's `vector` layout with weights that OpenFst itself does not know, so
// that layout is read here. The others (`const`, `compact_...`) go through OpenFst.
#pragma once

#include <memory>

#include "lattice_io/format.hpp"

namespace espalier::detail {

std::unique_ptr<FormatReader> open_binary_fsts(Input& input);

}  // namespace espalier::detail
