// The `name=value` fields of one SLF line.
#pragma once

#include <string>
#include <string_view>

namespace espalier::detail {

struct SlfField {
  std::string_view name;
  std::string_view value;  ///< As written, with any quotes. Null if there was no "=".
};

class SlfFields {
 public:
  explicit SlfFields(std::string_view line) : at_(line.data()), end_(line.data() + line.size()) {}

  /// False at the end of the line or at a comment.
  bool next(SlfField& field) {
    while (at_ != end_ && is_blank(*at_)) ++at_;
    if (at_ == end_ || *at_ == '#') return false;
    const char* const name = at_;
    while (at_ != end_ && *at_ != '=' && !is_blank(*at_)) ++at_;
    field = {{name, static_cast<std::size_t>(at_ - name)}, {}};
    if (at_ == end_ || *at_ != '=') return true;
    const char* const value = ++at_;
    if (at_ != end_ && (*at_ == '"' || *at_ == '\'')) skip_quoted();
    while (at_ != end_ && !is_blank(*at_)) ++at_;
    field.value = {value, static_cast<std::size_t>(at_ - value)};
    return true;
  }

 private:
  static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
  /// Some producers escape nothing, so a quote that does not close a field is a letter: `W='em`.
  void skip_quoted();

  const char* at_;
  const char* end_;
};

/// The value without its quotes and escapes.
std::string slf_string(std::string_view value);

}  // namespace espalier::detail
