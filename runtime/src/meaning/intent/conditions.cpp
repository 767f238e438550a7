#include "intent/conditions.hpp"

#include <algorithm>

#include "table/fields.hpp"

namespace espalier::detail {

// A test is two fields: its sign with its key, and its values.
void append_test(std::string& condition, ContextTest test, std::string_view key,
                 std::span<const std::string> values) {
  append_field(condition, static_cast<char>(test) + std::string(key));
  std::string row;
  for (const std::string& value : values) append_field(row, value);
  append_field(condition, row);
}

bool holds(std::string_view condition, const IntentContext& context) {
  for (Fields tests(condition); !tests.at_end();) {
    const std::string_view test = tests.take();
    if (test.empty()) refuse_section();
    const auto item = std::ranges::find_if(
        context, [&](const auto& candidate) { return candidate.first == test.substr(1); });
    Fields values(tests.take());
    bool is_there = item != context.end() && values.at_end();
    while (item != context.end() && !is_there && !values.at_end()) {
      is_there = values.take() == item->second;
    }
    if (is_there != test.starts_with(static_cast<char>(ContextTest::required))) return false;
  }
  return true;
}

}  // namespace espalier::detail
