// The libraries never print or exit: they throw `Error` and return `Warning`s.
// Each names the file, the place, what is wrong and how to mend it.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "espalier/export.hpp"

namespace espalier {

/// A place in a file. Lines and columns count from 1; 0 means unknown.
struct Location {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct Warning {
  Location location;
  std::string name;  ///< Stable and fit for filtering, such as "undefined".
  std::string message;
};

class ESPALIER_API Error : public std::runtime_error {
 public:
  enum class Kind {
    io,           ///< A file cannot be opened, read or written.
    malformed,    ///< The input breaks the rules of its format.
    unsupported,  ///< The input is of a format or version that this release does not read.
    too_large,    ///< The input is past a stated limit.
    usage,        ///< An argument makes no sense.
  };

  /// `what()` is "file:line:column: message", less the parts that are unknown.
  Error(Kind kind, Location location, std::string message);
  Error(Kind kind, Location location, std::string message, std::vector<std::string> options);

  Kind kind() const noexcept { return kind_; }
  const Location& location() const noexcept { return location_; }
  const std::string& message() const noexcept { return message_; }
  /// The options, any one of which may mend it, as "name" or "name=value": "encoding",
  /// "format=text". The message has them in words, and a program adds its own flags for them.
  const std::vector<std::string>& options() const noexcept { return options_; }

  /// The same error at another place, with `prefix` before its message.
  Error at(Location location, const std::string& prefix = {}) const;

 private:
  Kind kind_;
  Location location_;
  std::string message_;
  std::vector<std::string> options_;
};

/// "file:line:column: warning: message [name]"
ESPALIER_API std::string to_string(const Warning& warning);

}  // namespace espalier
