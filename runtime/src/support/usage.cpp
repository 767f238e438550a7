#include "support/usage.hpp"

#include <fmt/core.h>

#include <cmath>

#include "espalier/error.hpp"

namespace espalier::detail {

void refuse_usage(std::string message) { throw Error(Error::Kind::usage, {}, std::move(message)); }

double checked(double value, std::string_view name, Sign sign) {
  if (!std::isfinite(value))
    refuse_usage(fmt::format("the {} is {}; give a finite number", name, value));
  if (value < 0 && sign == Sign::not_negative) {
    refuse_usage(fmt::format("the {} is {}; give a number that is not negative", name, value));
  }
  return value;
}

double checked_weight(double value, std::string_view name, Sign sign) {
  constexpr double kLargest = 1e30;
  if (std::abs(checked(value, name, sign)) <= kLargest) return value;
  refuse_usage(fmt::format("the {} is {}; give a number of at most 1e30 in size", name, value));
}

double checked_share(double value, std::string_view name) {
  if (checked(value, name, Sign::not_negative) <= 1) return value;
  refuse_usage(fmt::format("the {} is {}; give a number from 0 to 1", name, value));
}

}  // namespace espalier::detail
