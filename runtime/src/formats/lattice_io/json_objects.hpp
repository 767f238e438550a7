// Cuts a stream of JSON objects into single ones, however they are spread over lines. Objects that
// Python has printed, with its own quotes, constants and tuples, come out as JSON, as do those
// with a comma too many, or with decimal commas, which Vosk writes under some locales.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/line_reader.hpp"

namespace espalier::detail {

/// Whether the line is a comment, a Markdown fence, or the log that Vosk prints among its results.
bool is_aside(std::string_view line);

class JsonObjects {
 public:
  explicit JsonObjects(LineReader& lines) : lines_(&lines) {}

  /// The text of the next object, whose brackets balance. The objects may stand in an array. After
  /// an `Error`, goes on at the next line that starts with a brace.
  std::optional<std::string> next();
  /// The same, but nothing once the array that holds the last object has ended.
  std::optional<std::string> next_in_array();
  /// Whether that object is the first of an array.
  bool opened_array() const { return opened_array_; }
  /// Where that object began.
  std::uint32_t first_line() const { return first_line_; }

 private:
  bool advance();
  bool find_start();
  void copy_string(std::string& object);
  bool copy_python(std::string& object);
  void copy_character(std::string& object);

  LineReader* lines_;
  std::string_view rest_;
  std::uint32_t first_line_ = 0;
  bool lost_ = false;
  bool opened_array_ = false;
  bool in_call_ = false;  ///< Within "np.float64(...)".
};

}  // namespace espalier::detail
