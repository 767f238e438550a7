#include "options/option.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/usage.hpp"

namespace espalier::detail {

double Option::checked(double value) const {
  const bool is_in_range = range.least <= value && value <= range.most;
  if (is_in_range && (!range.is_whole || value == std::floor(value))) return value;
  const std::string wanted = is_switch()           ? "0 or 1"
                             : is_in_range         ? "a whole number"
                             : std::isnan(value)   ? "a number"
                             : value < range.least ? fmt::format("{:g} or more", range.least)
                                                   : fmt::format("at most {:g}", range.most);
  refuse_usage(fmt::format("{} must be {}, not {}", name, wanted, value));
}

}  // namespace espalier::detail
