// The little about a language's spelling that reading needs before any number is spelt out.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

struct Language {
  /// A tag such as "pt-BR" or "de_CH"; empty for English.
  explicit Language(std::string_view name = {});

  std::string tag;
  std::string primary;  ///< The tag's first part, in small letters.
  bool is_english = true;
  bool has_dotless_i = false;  ///< Whether "I" is the capital of "ı".
  char decimal_mark = '.';
};

}  // namespace espalier::detail
