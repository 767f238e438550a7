// The grammar formats, and how a file's content tells them apart.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "readers/source.hpp"

namespace espalier::detail {

enum class GrammarFormat : std::uint8_t { cfg, jsgf, abnf, grxml, gbnf, phrases, julius };

/// Throws `Error` for a name that `CompileOptions::format` does not list.
GrammarFormat grammar_format_named(std::string_view name);

/// By the header, or else by the look of the first statement. Throws `Error` if it is no grammar.
GrammarFormat detect_grammar_format(Source& source);

/// The encoding that a JSGF, ABNF or XML header names in the undecoded bytes; empty if none.
std::string declared_encoding(std::string_view bytes);

}  // namespace espalier::detail
