#pragma once

#include <string_view>

namespace espalier::detail {

/// Moses writes a word's other factors behind it: "house|NN".
inline std::string_view without_factors(std::string_view word) {
  return word.substr(0, word.find('|', 1));
}

}  // namespace espalier::detail
