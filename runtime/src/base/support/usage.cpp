#include "support/usage.hpp"

#include "espalier/error.hpp"

namespace espalier::detail {

void refuse_usage(std::string message) { throw Error(Error::Kind::usage, {}, std::move(message)); }

std::string some_of(std::span<const std::string_view> names) {
  constexpr std::size_t kShown = 10;
  std::string text;
  for (const std::string_view name : names.first(std::min(kShown, names.size())))
    text.append(text.empty() ? "" : ", ").append(name);
  return names.size() > kShown ? text + ", ..." : text;
}

}  // namespace espalier::detail
