#include "table/tag_scopes.hpp"

#include "table/fields.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

TagScopes TagScopes::of(const TableData& table) {
  const std::string_view bytes = section(table.sections, kTagScopesSection);
  const std::size_t headers = table.header_tags.size();
  if (bytes.empty()) return {{{table.tag_format, 0, headers}}, {}};
  TagScopes all;
  Fields fields(bytes);
  all.scopes.resize(fields.take_number(1, bytes.size()));
  for (TagScope& scope : all.scopes) {
    scope.format = fields.take();
    scope.first_header = fields.take_number(0, headers);
    scope.header_count = fields.take_number(0, headers - scope.first_header);
  }
  while (!fields.at_end()) {
    const RuleAndTag member{fields.take(), fields.take()};
    all.members[member] = fields.take_number(1, all.scopes.size() - 1);
  }
  return all;
}

std::string TagScopes::to_bytes() const {
  std::string bytes;
  append_number(bytes, scopes.size());
  for (const TagScope& scope : scopes) {
    append_field(bytes, scope.format);
    append_number(bytes, scope.first_header);
    append_number(bytes, scope.header_count);
  }
  for (const auto& [member, scope] : members) {
    append_field(bytes, member.first);
    append_field(bytes, member.second);
    append_number(bytes, scope);
  }
  return bytes;
}

std::size_t TagScopes::find(std::string_view rule, std::string_view tag) const {
  if (members.empty()) return 0;
  const auto found = members.find(RuleAndTag(rule, tag));
  return found == members.end() ? 0 : found->second;
}

}  // namespace espalier::detail
