// OpenFst takes milliseconds to load, so it sits behind a module (runtime/openfst) that is opened
// only when a file needs it. This is all that the two sides share.
#pragma once

#include <cstddef>
#include <string>

extern "C" {
/// Rewrites a binary FST in the `vector` layout, and hands the bytes to `take`. False if OpenFst
/// cannot read it. The header, with its symbol tables, must have been found sound.
using EspalierFstConverter = bool(const char* bytes, std::size_t size, std::size_t header_size,
                                  void* context,
                                  void (*take)(void* context, const char* bytes, std::size_t size));
}

namespace espalier::detail {

/// Throws `Error`, with no location, also if the module was not built.
std::string in_vector_layout(const std::string& bytes, std::size_t header_size);

}  // namespace espalier::detail
