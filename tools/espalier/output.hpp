// Where the program's text goes. Every write of results is checked, so that a full disk or a closed
// pipe is reported and never leaves a short file behind an exit code of 0.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "espalier/error.hpp"

namespace espalier::cli {

/// Buffered. Failures throw `Error`; what has not been flushed at destruction is dropped.
class Output {
 public:
  /// Standard output if `path` is "" or "-". A file is locked against other runs, and then cut to
  /// its first `keep` bytes.
  explicit Output(const std::string& path = {}, std::uint64_t keep = 0);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view text);
  void flush();
  /// Flushes, and closes a file.
  void finish();

 private:
  [[noreturn]] void fail(std::string_view action) const;

  std::string name_;
  int descriptor_;
  bool owned_ = false;
  std::string buffer_;
};

inline bool is_standard_stream(std::string_view path) { return path.empty() || path == "-"; }
/// Throws if writing `output` would destroy `input`.
void refuse_to_overwrite(const std::string& output, const std::string& input);

/// To standard output, at once.
void print(std::string_view text);
/// To a file, which is replaced atomically, or else to standard output.
void write_whole(const std::string& path, std::string_view text);
/// To standard error.
void tell(std::string_view text);

/// Colours text only for a terminal, and not if NO_COLOR is set.
class Palette {
 public:
  enum class Colour : std::uint8_t { bold = 1, faint = 2, red = 31, green = 32, yellow = 33 };

  static Palette for_output(const std::string& path = {});
  static Palette for_messages();

  std::string operator()(Colour colour, std::string_view text) const;

 private:
  bool enabled_ = false;
};

/// The text with control characters spelt out, so that a word cannot steer the terminal.
std::string printable(std::string_view text);

/// The error with the flags for its options at the end of its message.
Error with_flags(const Error& error);

/// A line for standard error.
std::string message_for(const Error& error);
std::string message_for(const Warning& warning);

/// "1 word", "2 words"
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace espalier::cli
