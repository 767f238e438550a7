#include "espalier/error.hpp"

#include <utility>

#include "support/usage.hpp"

namespace espalier {
namespace {

std::string prefix(const Location& location) {
  std::string text = location.file;
  for (const std::uint32_t number : {location.line, location.column}) {
    if (number == 0) break;
    if (!text.empty()) text += ':';
    text += std::to_string(number);
  }
  return text.empty() ? text : text + ": ";
}

}  // namespace

Error::Error(Kind kind, Location location, std::string message)
    : Error(kind, std::move(location), std::move(message), {}) {}

Error::Error(Kind kind, Location location, std::string message, std::vector<std::string> options)
    : std::runtime_error(prefix(location) + message),
      kind_(kind),
      location_(std::move(location)),
      message_(std::move(message)),
      options_(std::move(options)) {}

Error Error::at(Location location, const std::string& prefix) const {
  return {kind_, std::move(location), prefix + message_, options_};
}

std::string to_string(const Warning& warning) {
  return prefix(warning.location) + "warning: " + warning.message + " [" + warning.name + "]";
}

void detail::refuse_usage(std::string message) {
  throw Error(Error::Kind::usage, {}, std::move(message));
}
void detail::refuse_malformed(std::string message) {
  throw Error(Error::Kind::malformed, {}, std::move(message));
}

std::string detail::some_of(std::span<const std::string_view> names) {
  constexpr std::size_t kShown = 10;
  std::string text;
  for (const std::string_view name : names.first(std::min(kShown, names.size())))
    text.append(text.empty() ? "" : ", ").append(name);
  return names.size() > kShown ? text + ", ..." : text;
}

}  // namespace espalier
