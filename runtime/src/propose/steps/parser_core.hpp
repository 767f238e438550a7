// What the steps of one `Parser` share: the GLR core, and what they know of the grammar.
#pragma once

#include <algorithm>
#include <optional>

#include "intent/intent_tags.hpp"
#include "judge/meanings.hpp"
#include "language/spoken_language.hpp"
#include "parser/glr_core.hpp"
#include "readings/slot_words.hpp"

namespace espalier::detail {

class ParserCore : public GlrCore {
 public:
  using GlrCore::GlrCore;

  Meanings meanings(const ParseOptions& options) const { return {has_tags_, options}; }
  SpokenLanguage& language() { return language_ ? *language_ : language_.emplace(table); }
  TextRules text_rules() const {
    return {has_intents(table), [](std::string_view tag) { return !IntentTag(tag).slot.empty(); }};
  }

  const bool has_weights = std::ranges::any_of(
      table.rules, [](const TableData::Rule& rule) { return rule.weight != 0; });

 private:
  bool has_tags_ = std::ranges::count(table.kinds, SymbolKind::tag) > 0;
  std::optional<SpokenLanguage> language_;  // made on first use
};

}  // namespace espalier::detail
