// Stands for a sequence of tokens, so that two can be joined or compared in constant time.
//
// It is the sequence as a polynomial modulo the prime 2^61 - 1. Two different sequences of n tokens
// get the same value at no more than n of the 2^61 points where it could be evaluated.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace espalier::detail {

class Fingerprint {
 public:
  /// The empty sequence.
  Fingerprint() = default;
  explicit Fingerprint(std::uint64_t token) : value_(token + 1), shift_(kPoint) {}
  /// A text is one token, by its hash.
  explicit Fingerprint(std::string_view text)
      : Fingerprint(kMarks + (std::hash<std::string_view>()(text) >> 4U)) {}
  /// No text has a token below this.
  static constexpr std::uint64_t kMarks = 16;

  friend Fingerprint operator+(Fingerprint left, Fingerprint right) {
    left.value_ = reduced(Wide{left.value_} * right.shift_ + right.value_);
    left.shift_ = reduced(Wide{left.shift_} * right.shift_);
    return left;
  }

  std::uint64_t value() const { return value_; }

 private:
  __extension__ using Wide = unsigned __int128;
  static constexpr unsigned kBits = 61;
  static constexpr std::uint64_t kPrime = (std::uint64_t{1} << kBits) - 1;
  static constexpr std::uint64_t kPoint = 0x13C6EF372FE94F82;

  static std::uint64_t reduced(Wide number) {
    return static_cast<std::uint64_t>((number & kPrime) + (number >> kBits)) % kPrime;
  }

  std::uint64_t value_ = 0;
  std::uint64_t shift_ = 1;  // the point to the power of the length
};

}  // namespace espalier::detail
