// A path of repair's trellis as a sentence with its changes.
//
// The path's events are cut at each anchor, where a heard word and a word of the sentence end
// together. A piece between two anchors whose sides are spelt differently is a change, and costs
// what the path's score fell by. So the changes are the search's own, and nothing is aligned again.
#pragma once

#include <span>

#include "repair/spelt_lattice.hpp"
#include "two_pass/proposal_source.hpp"

namespace espalier::detail {

/// An event's `at` is an index into `task.heard.arcs()`. The sentence gets a `Repair` for each
/// change, in the same order, and the parts of its score that the lattice gives.
Proposal read_alignment(std::span<const Event> events, const SearchGraph& graph,
                        const RepairTask& task);

}  // namespace espalier::detail
