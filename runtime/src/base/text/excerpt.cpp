#include "text/excerpt.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace espalier::detail {

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t length = std::min({text.size(), text.find('\n'), kLongest});
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  return "'" + std::string(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

}  // namespace espalier::detail
