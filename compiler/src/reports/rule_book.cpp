#include "reports/rule_book.hpp"

#include <fmt/core.h>

#include "intent/intent_sections.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

RuleBook::RuleBook(const TableData& table) : table_(table), rules_of_(table.symbol_count()) {
  bodies_.reserve(table.rules.size());
  for (const RuleId rule : table.rules.ids()) {
    bodies_.push_back(table.body(rule));
    rules_of_[head(rule)].push_back(rule);
  }
}

std::string RuleBook::text(SymbolId symbol) const {
  std::string name = without_controls(table_.name(symbol));
  if (table_.kinds[symbol] == SymbolKind::tag) return '{' + name + '}';
  if (table_.kinds[symbol] != SymbolKind::word) return name;
  const char quote = name.find('\'') == std::string::npos ? '\'' : '"';
  return quote + name + quote;
}

std::string RuleBook::text(RuleId rule, std::optional<std::size_t> dot) const {
  std::string line = text(head(rule)) + " ->";
  for (std::size_t i = 0; i <= body(rule).size(); ++i) {
    if (dot == i) line += " •";
    if (i < body(rule).size()) line += ' ' + text(body(rule)[i]);
  }
  return line;
}

IdVector<RuleId, double> likely_weights(const TableData& table) {
  constexpr double kLogOfAHundredth = -4.6;
  const auto is_skip = [&](SymbolId symbol) {
    return symbol != kNo<SymbolId> && table.kinds[symbol] == SymbolKind::group &&
           table.name(symbol) == kSkipSymbol;
  };
  IdVector<SymbolId, bool> is_run_of_skips(table.symbol_count());  // As before the first word.
  for (const TableData::Rule& rule : table.rules) is_run_of_skips[rule.head] = is_skip(rule.last);
  for (const TableData::Rule& rule : table.rules) {
    if (!is_skip(rule.last)) is_run_of_skips[rule.head] = false;
  }
  IdVector<RuleId, double> weights;
  for (const RuleId id : table.rules.ids()) {
    const std::vector<SymbolId> body = table.body(id);
    const bool adds_skip = !body.empty() && (is_run_of_skips[body.front()] ||
                                             (body.size() > 1 && is_skip(body.back())));
    weights.push_back(table.rules[id].weight + (adds_skip ? kLogOfAHundredth : 0));
  }
  return weights;
}

std::string without_controls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view character = take_character(text).as_utf8();
    if (character < " " || (character >= "\x7f" && character < "\u00a0")) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(character.back()));
    } else {
      shown += character;
    }
  }
  return shown;
}

}  // namespace espalier::detail
