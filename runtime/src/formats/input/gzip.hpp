// Transparent gzip.
#pragma once

#include "input/byte_source.hpp"

namespace espalier::detail {

/// The source with gzip undone, if that is what it holds. Reading throws `Error` for data that is
/// damaged, cut short, or packed tighter than any real file. Other compressors are refused by name.
ByteSource unpacked(ByteSource source);

/// The bare deflate data at the front of `packed`, as in a zip file, under the same guards. It
/// consumes no more of `packed` than that, which must outlive it.
ByteSource inflated(ByteSource& packed);

}  // namespace espalier::detail
