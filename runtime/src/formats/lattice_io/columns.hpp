// The fields of a line, parted by spaces and tabs.
#pragma once

#include <string_view>
#include <vector>

namespace espalier::detail {

/// Reuse one for many lines, and it seldom allocates.
class Columns : public std::vector<std::string_view> {
 public:
  Columns& split(std::string_view line) {
    clear();
    const char* const end = line.data() + line.size();
    for (const char* at = line.data();;) {
      while (at != end && is_blank(*at)) ++at;
      if (at == end) return *this;
      const char* const begin = at;
      while (at != end && !is_blank(*at)) ++at;
      emplace_back(begin, static_cast<std::size_t>(at - begin));
    }
  }

  /// The mark must stand alone, since "#0" is a word to Kaldi.
  bool is_comment() const { return !empty() && front() == "#"; }
  /// The line from this column on, as it was written.
  std::string_view from(std::size_t column) const {
    if (column >= size()) return {};
    return {(*this)[column].data(), back().data() + back().size()};
  }

  static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
};

/// Moses writes a word's other factors behind it: "house|NN".
inline std::string_view without_factors(std::string_view word) {
  return word.substr(0, word.find('|', 1));
}

}  // namespace espalier::detail
