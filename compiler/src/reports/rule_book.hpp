// The grammar read back out of a table: its rules by head, and its symbols as people write them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "table/table_data.hpp"

namespace espalier::detail {

class RuleBook {
 public:
  explicit RuleBook(const TableData& table);

  const TableData& table() const { return table_; }
  SymbolId head(RuleId rule) const { return table_.rules[rule].head; }
  const std::vector<SymbolId>& body(RuleId rule) const { return bodies_[rule]; }
  const std::vector<RuleId>& rules_of(SymbolId head) const { return rules_of_[head]; }
  /// False for the rules that the table adds, one for each entry.
  bool is_authors(RuleId rule) const { return raw(rule) < table_.grammar_rule_count(); }

  /// A word is in quotes and a tag in braces. Control characters are spelt out.
  std::string text(SymbolId symbol) const;
  /// "A -> B 'c'", or with a dot, "A -> B • 'c'".
  std::string text(RuleId rule, std::optional<std::size_t> dot = {}) const;

 private:
  const TableData& table_;
  IdVector<RuleId, std::vector<SymbolId>> bodies_;
  IdVector<SymbolId, std::vector<RuleId>> rules_of_;
};

/// The rules' weights as a guess at how often each is said. A skip word of a grammar of intents
/// costs a parse nothing and may stand anywhere, so by its own weight it would be every third word.
IdVector<RuleId, double> likely_weights(const TableData& table);

/// The text as valid UTF-8 that cannot steer a terminal or break a line.
std::string without_controls(std::string_view text);

}  // namespace espalier::detail
