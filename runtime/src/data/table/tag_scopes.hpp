// Which of a grammar's files each tag came from, where that matters: a file's tags are in its own
// format and see its own globals. A tree names a tag only by its text and its rule, so the compiler
// keeps that pair distinct between scopes.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace espalier::detail {

struct TableData;

inline constexpr std::string_view kTagScopesSection = "tag-scopes";

struct TagScope {
  std::string format;
  std::size_t first_header = 0;  ///< In the table's header tags.
  std::size_t header_count = 0;
  bool operator==(const TagScope&) const = default;
};

struct TagScopes {
  using RuleAndTag = std::pair<std::string, std::string>;

  /// A table without the section has one scope. Throws `Error` if the section is damaged.
  static TagScopes of(const TableData& table);
  std::string to_bytes() const;

  std::size_t find(std::string_view rule, std::string_view tag) const;

  std::vector<TagScope> scopes;               ///< The first has the globals that all can see.
  std::map<RuleAndTag, std::size_t> members;  ///< Of all scopes but the first.
};

}  // namespace espalier::detail
