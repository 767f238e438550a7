// The grammars that a URI names with no file: VoiceXML 2.0's built-in types, which are rules of
// grammars/builtin-*.gram, and dictation, a wildcard of one word or more.
#pragma once

#include <optional>
#include <string_view>

#include "readers/document.hpp"

namespace espalier::detail {

struct BuiltinRequest {
  std::string_view uri;
  SourcePlace place;
  bool is_dtmf = false;       ///< The mode for a URI that names none.
  std::string_view language;  ///< Of the grammar that asks; empty if unknown.
};

/// Whether the URI is of a scheme that no file has.
bool is_builtin_uri(std::string_view uri);

/// A document whose root rule has the URI for its name, and whose other rules begin with
/// "builtin:"; nothing if there is no such grammar. Throws `Error` for a faulty parameter.
std::optional<Document> read_builtin(const BuiltinRequest& request, Diagnostics& diagnostics);

}  // namespace espalier::detail
