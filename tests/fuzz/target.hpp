// A fuzz target takes any bytes. It may throw `Error`; anything else that it throws is a finding,
// as is a crash. Define one at namespace scope, put a few good inputs in seeds/NAME, and name the
// reader's files in readers.txt:
//
//   const Target kArpa("arpa", [](std::string_view bytes) { ... });
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

namespace espalier::fuzz {

using Function = std::function<void(std::string_view bytes)>;

inline std::map<std::string, Function>& targets() {
  static std::map<std::string, Function> all;
  return all;
}

struct Target {
  Target(const std::string& name, Function function) { targets()[name] = std::move(function); }
};

/// For what must hold whatever the input.
inline void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// The reader's options, which an input chooses by ending in "~" and then a digit for each.
class Choices {
 public:
  /// Takes that ending off `bytes`.
  explicit Choices(std::string_view& bytes) {
    const std::size_t mark = bytes.find_last_not_of("0123456789");
    if (mark == std::string_view::npos || bytes[mark] != '~') return;
    digits_ = bytes.substr(mark + 1);
    bytes = bytes.substr(0, mark);
  }

  /// Below `count`, and 0 once the digits run out.
  std::size_t next(std::size_t count) {
    return used_ < digits_.size() ? static_cast<std::size_t>(digits_[used_++] - '0') % count : 0;
  }
  template <class T>
  T among(std::initializer_list<T> values) {
    return values.begin()[next(values.size())];
  }

 private:
  std::string_view digits_;
  std::size_t used_ = 0;
};

/// Takes a second file off the end of `bytes`: what follows the first form feed.
inline std::string_view take_second_file(std::string_view& bytes) {
  const std::size_t mark = bytes.find('\f');
  if (mark == std::string_view::npos) return {};
  const std::string_view second = bytes.substr(mark + 1);
  bytes = bytes.substr(0, mark);
  return second;
}

}  // namespace espalier::fuzz
