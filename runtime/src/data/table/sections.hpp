// A table's optional parts: bytes under a name. A reader passes over the names that it does not
// know, and checks the bytes of those that it uses. docs/table-format.md lists them.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace espalier::detail {

using Sections = std::map<std::string, std::string, std::less<>>;

/// The language that the grammar declares, as it wrote it: "en-US", "de".
inline constexpr std::string_view kLanguageSection = "language";

/// Empty if there is no such section.
inline std::string_view section(const Sections& sections, std::string_view name) {
  const auto found = sections.find(name);
  return found == sections.end() ? std::string_view() : found->second;
}

}  // namespace espalier::detail
