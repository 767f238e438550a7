// Whether two runs of words say the same numbers, however each is written.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "written/spoken_language.hpp"

namespace espalier::detail {

class Numbers {
 public:
  explicit Numbers(SpokenLanguage& language) : language_(language) {}

  /// Adds the next word, as it is written. `is_from_digits` makes any word a part of a number.
  void add(std::string_view word, bool is_from_digits = false);

  bool empty() const;
  /// Whether some way to say the one has the same numbers, parted alike, as some way to say the
  /// other.
  bool agrees_with(const Numbers& other) const;

 private:
  /// The words of the numbers, with `kBreak` wherever other words stand between two.
  using Saying = std::string;
  static constexpr char kBreak = '|';

  void extend(Saying& saying, std::string_view form, bool is_from_digits) const;

  SpokenLanguage& language_;
  std::vector<Saying> sayings_{{}};
  std::string digits_;      // of the numbers that are written in digits
  bool has_words_ = false;  // whether some number is not
};

}  // namespace espalier::detail
