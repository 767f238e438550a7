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

}  // namespace espalier::detail
