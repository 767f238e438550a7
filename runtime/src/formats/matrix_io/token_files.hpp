// The files in which toolkits list a model's tokens.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace espalier::detail {

struct TokenData {
  std::string file;                  ///< For messages.
  std::vector<std::string> names;    ///< By column.
  std::optional<std::size_t> blank;  ///< If the user or the kind of file says so.
  std::optional<std::size_t> word_boundary;
};

/// `text` has been decoded. Throws `Error`.
TokenData read_tokens(std::string_view text, const std::string& file);

}  // namespace espalier::detail
