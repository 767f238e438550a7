// Nearly every line of a real SLF file is a link or a node in the plainest form: J=, S= and E=, or
// I=, first; the usual one-letter names; one blank between fields; and short decimal numbers. This
// reads such a line in one pass, which also finds its end. It declines any other line, which is
// left to the general reader and its messages.
//
// The line feed is a sentinel: every loop here stops at it, so none needs a test of bounds.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <string_view>

#include "support/bytewise.hpp"

namespace espalier::detail {

class SlfPlainLine {
 public:
  /// How many bytes after the line feed may be looked at.
  static constexpr std::size_t kSlack = 8;

  /// Reads the first line of `lines`, which must end with a line feed and have `kSlack` readable
  /// bytes after it. False unless that is such a line; then the members below mean nothing.
  bool read(std::string_view lines) {
    assert(lines.ends_with('\n'));
    at_ = lines.data();
    is_link = at_[0] == 'J';
    if ((!is_link && at_[0] != 'I') || at_[1] != '=') return false;
    at_ += 2;
    if (is_link) {
      while (digit(*at_) < 10) ++at_;
      if (next_name() != 'S' || !read_whole(from) || next_name() != 'E') return false;
    }
    if (!read_whole(to)) return false;
    while (*at_ != '\n') {
      if (!read_value(next_name())) return false;
    }
    size = static_cast<std::size_t>(at_ - lines.data());
    return true;
  }

  std::size_t size = 0;  ///< Without the line feed.
  bool is_link = false;
  bool has_time = false;
  std::uint64_t from = 0;
  std::uint64_t to = 0;  ///< Or a node's own number.
  double acoustic = 0;
  double language = 0;
  double time = 0;
  std::string_view word;

 private:
  /// So many digits, and the power of ten that divides them, are exact in a double. One division
  /// then rounds as a full conversion would.
  static constexpr std::ptrdiff_t kExactDigits = 15;

  static unsigned digit(char c) { return static_cast<unsigned char>(c) - unsigned{'0'}; }

  /// Moves past a blank, a name and "=", and returns the name; 0 if those are not next.
  char next_name() {
    if ((at_[0] != '\t' && at_[0] != ' ') || at_[2] != '=' || at_[1] == '\n') return 0;
    at_ += 3;
    return at_[-2];
  }

  bool read_value(char name) {
    if (name == 'a') return is_link && acoustic == 0 && read_decimal(acoustic);
    if (name == 'l') return is_link && read_decimal(language);
    if (name == 't') return has_time = !is_link && read_decimal(time);
    if (name != 'p' && name != 'W' && name != 'v' && name != 'd') return false;
    const char* const value = at_;
    skip_to_blank();
    if (name == 'W') word = {value, at_};
    return at_ != value && *value != '"' && *value != '\'';
  }

  std::ptrdiff_t append_digits(std::uint64_t& number) {
    const char* const first = at_;
    for (; digit(*at_) < 10; ++at_) number = number * 10 + digit(*at_);
    return at_ - first;
  }

  bool read_whole(std::uint64_t& number) {
    number = 0;
    const std::ptrdiff_t digits = append_digits(number);
    return digits > 0 && digits <= kExactDigits;
  }

  /// By callgrind, on PocketSphinx's lattices, this takes 90 instructions fewer than fast_float.
  bool read_decimal(double& number) {
    static constexpr std::array kPowers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const bool is_negative = *at_ == '-';
    at_ += is_negative ? 1 : 0;
    std::uint64_t digits = 0;
    const std::ptrdiff_t before = append_digits(digits);
    std::ptrdiff_t after = 0;
    if (*at_ == '.') {
      ++at_;
      after = append_digits(digits);
    }
    if (before == 0 || before + after > kExactDigits) return false;
    number = static_cast<double>(static_cast<std::int64_t>(digits)) / kPowers[after];
    number = is_negative ? -number : number;
    return true;
  }

  void skip_to_blank() {
    for (;; at_ += sizeof(std::uint64_t)) {
      if (const std::uint64_t blanks = bytes_below(' ' + 1, eight_bytes(at_)); blanks != 0) {
        at_ += std::countr_zero(blanks) / 8;
        return;
      }
    }
  }

  const char* at_ = nullptr;
};

}  // namespace espalier::detail
