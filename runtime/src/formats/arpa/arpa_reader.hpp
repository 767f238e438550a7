// The ARPA format, as SRILM, KenLM, IRSTLM, Kaldi and the CMU tools write it.
#pragma once

#include <string_view>

#include "input/byte_source.hpp"
#include "model/ngram_model.hpp"

namespace espalier::detail {

/// Reads a line at a time, undoing gzip and the encoding, which is detected if it is "". Throws
/// `Error`. What is odd but usable adds to the warnings, once for each kind.
ModelParts read_arpa(ByteSource source, std::string_view encoding);

}  // namespace espalier::detail
