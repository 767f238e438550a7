// From the engine's forest to the public one: only what lies under a root, in the author's names.
#pragma once

#include "espalier/forest.hpp"
#include "search/decoder.hpp"

namespace espalier::detail {

/// Spans are in nodes of the source's lattice, whose words must not have been pushed; if it has no
/// lattice, they are ranks.
Forest export_forest(Decoder& decoder, const Lattice* lattice);

}  // namespace espalier::detail
