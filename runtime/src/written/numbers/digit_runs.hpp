// Whether digits that a text writes in several runs may be one numeral of the grammar. "10 000",
// "9 0 2 1 0" and "268-4418" may. "20, 21" and "15-20" are two numbers each.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace espalier::detail {

class DigitRuns {
 public:
  /// A mark that the text has after the digits so far.
  void add_mark(std::string_view mark) {
    const bool is_joint = mark == "-" || mark == "(" || mark == ")";
    pending_ = std::max(pending_, is_joint ? Gap::joint : Gap::stop);
  }

  /// `goes_on` if nothing but marks and spaces lies between this run and the one before.
  void add_run(std::size_t size, bool goes_on) {
    constexpr std::size_t kEnough = 15;
    if (goes_on) widest_ = std::max(widest_, pending_);
    pending_ = Gap::space;
    digits_ = static_cast<std::uint8_t>(std::min(digits_ + size, kEnough));
    are_single_ = are_single_ && size == 1;
    are_thousands_ = are_thousands_ && (goes_on ? size == 3 : size <= 3);
  }

  /// A telephone number or the like, which is grouped in any way.
  bool is_code() const { return digits_ >= 7 && widest_ != Gap::stop; }
  /// Said digit by digit, or spaced in thousands. "1, 2, 3" is still a list.
  bool is_one_number() const {
    return (are_single_ && digits_ >= (widest_ == Gap::stop ? 4 : 3)) ||
           (are_thousands_ && widest_ == Gap::space);
  }

  /// Differs for runs that differ.
  std::uint32_t state() const {
    return digits_ | static_cast<std::uint32_t>(widest_) << 4U |
           static_cast<std::uint32_t>(pending_) << 6U | (are_single_ ? 1U << 8U : 0) |
           (are_thousands_ ? 1U << 9U : 0);
  }

 private:
  enum class Gap : std::uint8_t { space, joint, stop };

  std::uint8_t digits_ = 0;
  Gap widest_ = Gap::space;
  Gap pending_ = Gap::space;
  bool are_single_ = true;
  bool are_thousands_ = true;
};

}  // namespace espalier::detail
