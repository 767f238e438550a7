// Sentences that follow each other in one lattice, as one.
#pragma once

#include <span>
#include <string_view>

#include "espalier/result.hpp"

namespace espalier::detail {

/// Their trees stand under a new root; one that has that root already gives its children.
Sentence concatenated(std::span<const Sentence> parts, std::string_view root);

}  // namespace espalier::detail
