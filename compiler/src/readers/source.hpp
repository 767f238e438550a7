// The decoded text of one grammar file, which turns pointers into it into places and messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "grammar/diagnostics.hpp"

namespace espalier::detail {

class Source {
 public:
  Source(std::string text, const std::string& name, Diagnostics& diagnostics,
         std::uint32_t first_line = 1);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  std::string_view text() const { return text_; }
  const char* begin() const { return text_.data(); }
  const char* end() const { return text_.data() + text_.size(); }
  std::uint32_t file() const { return cursor_place_.file; }
  Diagnostics& diagnostics() const { return diagnostics_; }

  /// Gives the file a new number, so that the rules read from now on have names of their own.
  void begin_part() { cursor_place_.file = diagnostics_.add_file(diagnostics_.files()[file()]); }

  /// Columns count characters. The cost is the distance from the place last asked for.
  SourcePlace place(const char* at);

  [[noreturn]] void fail(const char* at, std::string message,
                         Error::Kind kind = Error::Kind::malformed);
  /// Fails with "expected WHAT, but found ...".
  [[noreturn]] void expected(const char* at, std::string_view what);
  /// Reports a departure from the format that is an error only when strict.
  void nonstandard(const char* at, std::string message);

 private:
  std::string text_;
  Diagnostics& diagnostics_;
  const char* cursor_;
  SourcePlace cursor_place_;
};

/// `text` less the white space at its ends.
std::string_view trim(std::string_view text);

}  // namespace espalier::detail
