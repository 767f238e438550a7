// What reading a text needs to know of the kind of grammar that it is read for.
#pragma once

#include <string_view>

namespace espalier::detail {

struct TextRules {
  /// Templates are written as people write, so a text keeps to its spelling where it can.
  bool are_of_templates = false;
  /// For templates: whether a tag marks the entries of a list.
  bool (*marks_list)(std::string_view tag) = nullptr;
};

}  // namespace espalier::detail
