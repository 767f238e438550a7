// Results as text for other programs. The same value always gives the same bytes, and they are
// valid UTF-8 whatever the words hold. docs/command-line.md lists the fields.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/export.hpp"
#include "espalier/forest.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier {

struct JsonOptions {
  /// Slots repeat their words at every level of the tree, so they are written only on request.
  bool slots = false;
  std::vector<std::string> slot_names;  ///< The rules whose slots are wanted; empty for all.
  bool alternatives = false;            ///< Write `alternatives` even if there are none.
  /// If set, gives each sentence's `meaning` as JSON on one line, as `espalier::meaning` does.
  std::function<std::string(const Sentence&)> meaning;
  bool repairs = false;  ///< Write `repairs` even if there are none.

  bool wants_slot(std::string_view name) const {
    return slots && (slot_names.empty() || std::ranges::count(slot_names, name) > 0);
  }
};

/// For `ReliabilityOptions::meaning`: what is written as `meaning`, or else the slots that are
/// wanted. Empty if neither is.
ESPALIER_API std::function<std::string(const Sentence&)> meaning_shown(const JsonOptions& options);

/// A warning for each of the `slot_names` that is no rule of the grammar.
ESPALIER_API std::vector<Warning> check_slots(const Table& table, const JsonOptions& options);

/// Whether the result holds a sentence, which may have no words.
inline bool has_sentence(const Result& result) {
  if (result.status == Status::limit) return !result.tree.empty() || !result.words.empty();
  return result.status != Status::no_parse;
}

/// One object, on one line, with no newline.
ESPALIER_API std::string to_json(const Result& result, const JsonOptions& options = {});
ESPALIER_API std::string to_json(const Forest& forest);
/// The text in quotes. Bytes that are not UTF-8 become U+FFFD.
ESPALIER_API std::string json_string(std::string_view text);

/// A Graphviz digraph.
ESPALIER_API std::string to_dot(const Forest& forest, std::string_view name = "forest");

}  // namespace espalier
