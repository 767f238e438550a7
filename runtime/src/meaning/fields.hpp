// Byte strings in a row, each written as its length in decimal, a colon and its bytes. They nest,
// and are read in place, so a parse can consult them without building anything.
#pragma once

#include <string>
#include <string_view>

#include "espalier/error.hpp"

namespace espalier::detail {

inline void append_field(std::string& bytes, std::string_view field) {
  bytes += std::to_string(field.size());
  bytes += ':';
  bytes += field;
}

[[noreturn]] inline void refuse_section() {
  throw Error(Error::Kind::malformed, {},
              "the table's data on intents are damaged; compile the grammar again");
}

class Fields {
 public:
  explicit Fields(std::string_view bytes) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  /// Throws `Error` if no whole field is left.
  std::string_view take() {
    std::size_t length = 0;
    std::size_t at = 0;
    for (; at < rest_.size() && rest_[at] >= '0' && rest_[at] <= '9' && length < rest_.size();
         ++at) {
      length = length * 10 + static_cast<std::size_t>(rest_[at] - '0');
    }
    if (at == rest_.size() || rest_[at] != ':' || length >= rest_.size() - at) refuse_section();
    const std::string_view field = rest_.substr(at + 1, length);
    rest_.remove_prefix(at + 1 + length);
    return field;
  }

 private:
  std::string_view rest_;
};

}  // namespace espalier::detail
