#include "table/tag_scopes.hpp"

#include <charconv>

#include "espalier/error.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {
namespace {

// A number is its digits and a colon. A text is its length as a number, and then its bytes.

void put_field(std::string& bytes, std::size_t number) { (bytes += std::to_string(number)) += ':'; }

void put_field(std::string& bytes, std::string_view text) {
  put_field(bytes, text.size());
  bytes += text;
}

class FieldReader {
 public:
  explicit FieldReader(std::string_view bytes) : rest_(bytes) {}

  bool is_done() const { return rest_.empty(); }

  std::size_t number(std::size_t least, std::size_t most) {
    std::size_t value = 0;
    const char* const last = rest_.data() + rest_.size();
    const auto [end, error] = std::from_chars(rest_.data(), last, value);
    if (error != std::errc() || end == last || *end != ':' || value < least || value > most) fail();
    rest_ = {end + 1, last};
    return value;
  }

  std::string text() {
    const std::size_t length = number(0, rest_.size());
    if (length > rest_.size()) fail();
    std::string value(rest_.substr(0, length));
    rest_.remove_prefix(length);
    return value;
  }

 private:
  [[noreturn]] static void fail() {
    throw Error(Error::Kind::malformed, {},
                "the table is corrupted: its tags' scopes are damaged; compile it again");
  }

  std::string_view rest_;
};

}  // namespace

TagScopes TagScopes::of(const TableData& table) {
  const std::string_view bytes = section(table.sections, kTagScopesSection);
  const std::size_t headers = table.header_tags.size();
  if (bytes.empty()) return {{{table.tag_format, 0, headers}}, {}};
  TagScopes all;
  FieldReader fields(bytes);
  all.scopes.resize(fields.number(1, bytes.size()));
  for (TagScope& scope : all.scopes) {
    scope.format = fields.text();
    scope.first_header = fields.number(0, headers);
    scope.header_count = fields.number(0, headers - scope.first_header);
  }
  while (!fields.is_done()) {
    const RuleAndTag member{fields.text(), fields.text()};
    all.members[member] = fields.number(1, all.scopes.size() - 1);
  }
  return all;
}

std::string TagScopes::to_bytes() const {
  std::string bytes;
  put_field(bytes, scopes.size());
  for (const TagScope& scope : scopes) {
    put_field(bytes, scope.format);
    put_field(bytes, scope.first_header);
    put_field(bytes, scope.header_count);
  }
  for (const auto& [member, scope] : members) {
    put_field(bytes, member.first);
    put_field(bytes, member.second);
    put_field(bytes, scope);
  }
  return bytes;
}

std::size_t TagScopes::find(std::string_view rule, std::string_view tag) const {
  if (members.empty()) return 0;
  const auto found = members.find(RuleAndTag(rule, tag));
  return found == members.end() ? 0 : found->second;
}

}  // namespace espalier::detail
