// A section's byte strings in a row, each written as its length in decimal, a colon and its bytes.
// They nest, and are read in place, so a parse can consult them without building anything.
#pragma once

#include <charconv>
#include <string>
#include <string_view>
#include <utility>

#include "support/usage.hpp"

namespace espalier::detail {

inline void append_number(std::string& bytes, std::size_t number) {
  (bytes += std::to_string(number)) += ':';
}

inline void append_field(std::string& bytes, std::string_view field) {
  append_number(bytes, field.size());
  bytes += field;
}

[[noreturn]] inline void refuse_section() {
  refuse_malformed("the table is corrupted: a section is damaged; compile the grammar again");
}

class Fields {
 public:
  explicit Fields(std::string_view bytes) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  /// A number that stands with no bytes after its colon. Throws `Error` if it is out of range.
  std::size_t take_number(std::size_t least, std::size_t most) {
    std::size_t value = 0;
    const char* const last = rest_.data() + rest_.size();
    const auto [end, error] = std::from_chars(rest_.data(), last, value);
    if (error != std::errc() || end == last || *end != ':' || value < least || value > most)
      refuse_section();
    rest_ = {end + 1, last};
    return value;
  }
  /// Throws `Error` if no whole field is left.
  std::string_view take() {
    const std::size_t length = take_number(0, SIZE_MAX);
    if (length > rest_.size()) refuse_section();
    return std::exchange(rest_, rest_.substr(length)).substr(0, length);
  }

 private:
  std::string_view rest_;
};

}  // namespace espalier::detail
