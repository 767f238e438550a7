// Nearly every line of a real SLF file is a link in the plainest form: J=, S= and E= first, the
// usual one-letter names, one blank between fields, and short decimal numbers. This reads such a
// line in one pass, and declines any other, which is left to the general reader and its messages.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace espalier::detail {

class SlfPlainLink {
 public:
  /// False unless the line is such a link. Then the members below mean nothing.
  bool read(std::string_view line) {
    if (line.size() < sizeof(std::uint64_t) || !line.starts_with("J=")) return false;
    end_ = line.data() + line.size();
    at_ = line.data() + 2;
    while (at_ != end_ && digit(*at_) < 10) ++at_;
    if (!(next_field() && at_[-2] == 'S' && read_whole(from))) return false;
    if (!(next_field() && at_[-2] == 'E' && read_whole(to))) return false;
    while (at_ != end_) {
      if (!next_field() || !read_value(at_[-2])) return false;
    }
    return true;
  }

  std::uint64_t from = 0;
  std::uint64_t to = 0;
  double acoustic = 0;
  double language = 0;
  std::string_view word;

 private:
  /// So many digits, and the power of ten that divides them, are exact in a double. One division
  /// then rounds as a full conversion would.
  static constexpr std::ptrdiff_t kExactDigits = 15;

  static unsigned digit(char c) { return static_cast<unsigned char>(c) - unsigned{'0'}; }

  /// Moves past a blank, a name and "=", if a value follows.
  bool next_field() {
    if (end_ - at_ < 4 || (at_[0] != '\t' && at_[0] != ' ') || at_[2] != '=') return false;
    at_ += 3;
    return true;
  }

  bool read_value(char name) {
    if (name == 'a') return acoustic == 0 && read_decimal(acoustic);
    if (name == 'l') return read_decimal(language);
    if (name != 'W' && name != 'p' && name != 'v' && name != 'd') return false;
    const char* const value = at_;
    skip_to_blank();
    if (name == 'W') word = {value, at_};
    return at_ != value && *value != '"' && *value != '\'';
  }

  std::ptrdiff_t append_digits(std::uint64_t& number) {
    const char* const first = at_;
    for (; at_ != end_ && digit(*at_) < 10; ++at_) number = number * 10 + digit(*at_);
    return at_ - first;
  }

  bool read_whole(std::uint64_t& number) {
    number = 0;
    const std::ptrdiff_t digits = append_digits(number);
    return digits > 0 && digits <= kExactDigits;
  }

  /// By callgrind, over the 89,085 links of 100 PocketSphinx lattices, a link takes 382
  /// instructions with this and 473 with fast_float: 7% of all that `espalier lattice` does.
  bool read_decimal(double& number) {
    static constexpr std::array kPowers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const bool is_negative = *at_ == '-';
    at_ += is_negative ? 1 : 0;
    std::uint64_t digits = 0;
    const std::ptrdiff_t before = append_digits(digits);
    std::ptrdiff_t after = 0;
    if (at_ != end_ && *at_ == '.') {
      ++at_;
      after = append_digits(digits);
    }
    if (before == 0 || before + after > kExactDigits) return false;
    number = static_cast<double>(static_cast<std::int64_t>(digits)) / kPowers[after];
    number = is_negative ? -number : number;
    return true;
  }

  /// Eight bytes at a time. The last eight of the line overlap what was already read.
  void skip_to_blank() {
    constexpr std::uint64_t kOnes = 0x0101010101010101U;
    while (at_ != end_) {
      const std::ptrdiff_t overlap = std::max<std::ptrdiff_t>(0, 8 - (end_ - at_));
      std::uint64_t bytes = 0;
      std::memcpy(&bytes, at_ - overlap, sizeof(bytes));
      bytes >>= 8 * overlap;  // zeros come in, which count as a blank at the end of the line
      const std::uint64_t blanks = (bytes - kOnes * (' ' + 1)) & ~bytes & (kOnes * 0x80);
      at_ += std::countr_zero(blanks) / 8;
      if (blanks != 0) return;
    }
  }

  const char* at_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace espalier::detail
