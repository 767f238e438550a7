#include "intent/intent_tags.hpp"

#include <algorithm>

#include "table/fields.hpp"

namespace espalier::detail {

JsonObject& JsonObject::add(std::string_view key, std::string_view json) {
  const std::string name = json_string(key);
  if (!json.empty()) members_.key({name.begin() + 1, name.end() - 1}).verbatim(json);
  return *this;
}

void refuse_tags() {
  throw Error(Error::Kind::unsupported, {},
              "the sentence's tags are not those of a grammar of intents; read them as they are");
}

JsonItems::JsonItems(std::string_view json) {
  const bool is_object = json.starts_with('{') && json.ends_with('}');
  if (!is_object && !(json.starts_with('[') && json.ends_with(']'))) refuse_tags();
  rest_ = json.substr(1, json.size() - 2);
}

std::string_view JsonItems::take() {
  std::size_t end = 0;
  std::ptrdiff_t depth = 0;
  bool in_string = false;
  for (; end < rest_.size(); ++end) {
    const char byte = rest_[end];
    if (byte == '\\') ++end;
    if (byte == '"') in_string = !in_string;
    if (in_string) continue;
    if (depth == 0 && (byte == ',' || byte == ':')) break;
    if (byte == '{' || byte == '[') ++depth;
    if (byte == '}' || byte == ']') --depth;
  }
  if (end == 0 || end > rest_.size() || depth != 0 || in_string) refuse_tags();
  const std::string_view item = rest_.substr(0, end);
  rest_.remove_prefix(std::min(rest_.size(), end + 1));
  return item;
}

IntentTag::IntentTag(std::string_view text) {
  if (text.starts_with(kContextTag)) {
    copies = text.substr(kContextTag.size());
    return;
  }
  for (JsonItems members(text); !members.at_end();) {
    const std::string_view key = members.take();
    const std::string_view json = members.take();
    if (key == R"("value")") value = json;
    if (key == R"("convert")") convert = json;
    if (key == R"("slot")") slot = json;
    if (key == R"("defaults")") defaults = json;
    if (key == R"("intent")") intent = json;
  }
}

std::string copied_slots(std::string_view copies, const IntentContext& context) {
  JsonObject slots;
  for (Fields fields(copies); !fields.at_end();) {
    const std::string_view slot = fields.take();
    const auto item = context.find(std::string(fields.take()));
    if (item != context.end()) slots.add(slot, json_string(item->second));
  }
  return slots.text();
}

}  // namespace espalier::detail
