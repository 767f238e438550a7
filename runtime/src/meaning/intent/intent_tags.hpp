// The tags of a grammar of intents. Each is a JSON object, and they are read from left to right:
//
//   "value": V           what the tag's words stand for; without it, they stand for themselves
//   "convert": [NAME]    int, float, bool, lower or upper, applied to that in turn
//   "slot": NAME         the slot that gets it
//   "defaults": {...}    values for the slots that no words fill; the first given counts
//   "intent": NAME
//
// One more never reaches a result: `add_values` turns a context tag into defaults.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "espalier/output.hpp"
#include "intent/conditions.hpp"
#include "output/json_writer.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

inline constexpr std::string_view kIntentTags = "intents/1.0";

inline constexpr std::array<std::string_view, 5> kConverters = {"int", "float", "bool", "lower",
                                                                "upper"};

/// A context tag is this and then copies: fields in pairs, a slot and the key that fills it.
inline constexpr std::string_view kContextTag = "context ";

inline bool has_intents(const TableData& table) { return table.tag_format == kIntentTags; }

/// A tag's members as JSON, in place in its text. Those that it lacks are empty.
struct IntentTag {
  /// Throws `Error` if the text is no such tag.
  explicit IntentTag(std::string_view text);

  std::string_view value;
  std::string_view convert;
  std::string_view slot;
  std::string_view defaults;
  std::string_view intent;
  std::string_view copies;  ///< Of a context tag, which has nothing else.
};

/// Writes a JSON object a member at a time.
class JsonObject {
 public:
  /// The member is left out if `json` is empty.
  JsonObject& add(std::string_view key, std::string_view json);
  /// Empty if there is no member.
  std::string text() const {
    const std::string members = JsonWriter(members_).finish();
    return members.empty() ? members : '{' + members + '}';
  }

 private:
  JsonWriter members_;
};

/// Reads what `JsonObject` wrote, or an array, in place: a meaning is asked for about as often as
/// a sentence is parsed, and must cost far less. Throws `Error` if the brackets do not match.
class JsonItems {
 public:
  explicit JsonItems(std::string_view json);

  bool at_end() const { return rest_.empty(); }
  /// The next key or value, as JSON.
  std::string_view take();

 private:
  std::string_view rest_;
};

[[noreturn]] void refuse_tags();

/// The slots that `copies` fills from `context`, as `JsonObject::text` gives them.
std::string copied_slots(std::string_view copies, const IntentContext& context);

}  // namespace espalier::detail
