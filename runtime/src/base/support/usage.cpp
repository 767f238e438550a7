#include "support/usage.hpp"

#include <fmt/format.h>

#include "espalier/error.hpp"

namespace espalier::detail {

void refuse_usage(std::string message) { throw Error(Error::Kind::usage, {}, std::move(message)); }

std::string some_of(std::span<const std::string_view> names) {
  constexpr std::size_t kShown = 10;
  const auto shown = names.first(std::min(kShown, names.size()));
  return fmt::format("{}{}", fmt::join(shown, ", "), names.size() > kShown ? ", ..." : "");
}

}  // namespace espalier::detail
