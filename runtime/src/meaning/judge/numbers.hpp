// Whether two runs of words say the same numbers, however each is written.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "language/spoken_language.hpp"

namespace espalier::detail {

class Numbers {
 public:
  explicit Numbers(SpokenLanguage& language) : language_(language) {}

  /// Adds the next word, as it is written. `is_from_digits` makes any word a part of a number.
  void add(std::string_view word, bool is_from_digits = false);

  /// The letters of its numbers, as they are usually said.
  std::size_t size() const;
  bool empty() const { return size() == 0; }
  /// Whether some way to say the one has the same numbers, parted alike, as some way to say the
  /// other.
  bool agrees_with(const Numbers& other) const;

 private:
  struct Saying {
    std::string text;  ///< The numbers' words, with `kBreak` wherever other words part two.
    std::size_t words_since = SIZE_MAX;  ///< Since the last number.
    bool operator==(const Saying&) const = default;
  };
  static constexpr char kBreak = '|';

  void extend(Saying& saying, std::string_view form, bool is_from_digits) const;

  SpokenLanguage& language_;
  std::vector<Saying> sayings_{{}};
  std::string digits_;      // of the numbers that are written in digits
  bool has_words_ = false;  // whether some number is not
};

}  // namespace espalier::detail
