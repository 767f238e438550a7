#include "options/option.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "support/usage.hpp"

namespace espalier::detail {
namespace {

std::string shortest_text(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}

}  // namespace

double Option::checked(double value) const {
  const bool is_in_range = range.least <= value && value <= range.most;
  if (is_in_range && (!range.is_whole || value == std::floor(value))) return value;
  const std::string wanted = is_switch()           ? "0 or 1"
                             : is_in_range         ? "a whole number"
                             : std::isnan(value)   ? "a number"
                             : value < range.least ? shortest_text(range.least) + " or more"
                                                   : "at most " + shortest_text(range.most);
  refuse_usage(std::string(name) + " must be " + wanted + ", not " + shortest_text(value));
}

}  // namespace espalier::detail
