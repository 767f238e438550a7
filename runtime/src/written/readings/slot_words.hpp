// The words of the lists that are compiled into a grammar of templates. An entry of such a list is
// a template, so "Lamp (Hall)" has lost its brackets, and "TV(old)" has become one word. This tells
// whether some words in brackets may be a part of such an entry.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/language.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

/// What reading a text needs to know of the kind of grammar that it is read for.
struct TextRules {
  /// Templates are written as people write, so a text keeps to its spelling where it can.
  bool are_of_templates = false;
  /// For templates: whether a tag marks the entries of a list.
  bool (*marks_list)(std::string_view tag) = nullptr;
};

class SlotWords {
 public:
  /// Refers to the table. Has no words if that is not a grammar of templates.
  SlotWords(const TableData& table, TextRules rules, const Language& language);

  /// Whether a word of a slot that ends in `before` may be followed by one that begins with
  /// `after`, or one word has both. Both are folded, and not empty.
  bool may_join(std::string_view before, std::string_view after) const;

 private:
  struct SlotWord {
    SymbolId symbol;
    std::string said;  ///< Folded, with no marks.
  };

  const TableData* table_;
  std::vector<SlotWord> words_;
};

}  // namespace espalier::detail
