// A short run spends more time on page faults than on parsing. So the program, though never the
// libraries, asks the allocator for a heap on huge pages that keeps what is freed.
//
// Measured: `parse` of 100 CommandTalk lattices takes 20% longer with this turned off, which any
// limit on addresses does (`prlimit --as`).
#pragma once

namespace espalier::cli {

/// Call it first. It does nothing where the system has no such settings.
void prepare_heap();

}  // namespace espalier::cli
