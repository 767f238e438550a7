// Writes JSON straight into a string, with no document in between: results are printed about as
// often as they are found, and must cost far less.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

namespace espalier::detail {

class JsonWriter {
 public:
  /// `name` needs no escaping, or has had it.
  JsonWriter& key(std::string_view name);

  void string(std::string_view text);
  /// Twelve significant digits, which hides the rounding of sums; null if not finite.
  void number(double value);
  void number(std::integral auto value) { literal(std::to_string(value)); }
  void boolean(bool value) { literal(value ? "true" : "false"); }
  void null() { literal("null"); }
  /// A value that is JSON already.
  void verbatim(std::string_view json) { literal(json); }

  void object(std::invocable auto write_members) {
    open('{');
    write_members();
    close('}');
  }
  template <class Range>
  void array(const Range& items, auto write_item) {
    open('[');
    for (const auto& item : items) write_item(item);
    close(']');
  }

  std::string finish() { return std::move(text_); }

 private:
  void literal(std::string_view text) {
    if (std::exchange(after_value_, true)) text_ += ',';
    text_ += text;
  }
  void open(char bracket) {
    literal({&bracket, 1});
    after_value_ = false;
  }
  void close(char bracket) {
    text_ += bracket;
    after_value_ = true;
  }

  std::string text_;
  bool after_value_ = false;
};

}  // namespace espalier::detail
