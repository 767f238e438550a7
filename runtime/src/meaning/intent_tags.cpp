#include "meaning/intent_tags.hpp"

#include "meaning/fields.hpp"
#include "output/json_writer.hpp"

namespace espalier::detail {

JsonObject& JsonObject::add(std::string_view key, std::string_view json) {
  if (json.empty()) return *this;
  if (!members_.empty()) members_ += ',';
  members_ += json_string(key);
  members_ += ':';
  members_ += json;
  return *this;
}

std::string json_string(std::string_view text) {
  JsonWriter writer;
  writer.string(text);
  return writer.finish();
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
