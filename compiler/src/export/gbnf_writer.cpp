// GBNF, in the part of its syntax that both whisper.cpp and llama.cpp read. Each word has a space
// before it, as Whisper's tokens have.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "export/top_down.hpp"
#include "export/writers.hpp"

namespace espalier::detail {
namespace {

/// Whether the word begins with a letter of Thai, Lao, Burmese, Khmer, kana or Han.
bool is_written_unspaced(std::string_view word) {
  constexpr std::pair<std::string_view, std::string_view> kScripts[] = {
      {"\u0E00", "\u0F00"}, {"\u1000", "\u10A0"}, {"\u1780", "\u1800"},
      {"\u3040", "\u3130"}, {"\u3400", "\uA000"}, {"\U00020000", "\U00040000"}};
  return std::ranges::any_of(
      kScripts, [&](const auto& range) { return range.first <= word && word < range.second; });
}

std::string literal(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(byte) < ' ' ? fmt::format("\\x{:02X}", int{byte})
                                                     : std::string{byte};
  }
  return quoted + '"';
}

class GbnfWriter {
 public:
  GbnfWriter(const TopDownGrammar& grammar, bool may_omit_spaces)
      : grammar_(grammar), may_omit_spaces_(may_omit_spaces), names_(grammar.symbols.size()) {}

  std::string write() && {
    std::string text = "root ::= " + sequence(grammar_.start) + " [.?!]?\n";
    for (std::size_t i = 0; i < named_.size(); ++i) text += rule(named_[i]);
    return text;
  }

 private:
  using Body = TopDownGrammar::Body;

  /// A name is ASCII letters, digits and hyphens.
  const std::string& name(SymbolId symbol) {
    if (!names_[symbol].empty()) return names_[symbol];
    constexpr std::size_t kLongest = 40;
    const Grammar::Symbol& source = grammar_.symbols[symbol];
    std::string stem;
    for (const char byte : source.name.substr(0, kLongest)) {
      const bool is_kept = ('a' <= (byte | 0x20) && (byte | 0x20) <= 'z') ||
                           ('0' <= byte && byte <= '9' && !stem.empty());
      if (is_kept || (!stem.empty() && stem.back() != '-')) stem += is_kept ? byte : '-';
    }
    if (stem.ends_with('-')) stem.pop_back();
    if (stem.empty() || source.kind == SymbolKind::tag) stem = "part";
    if (stem == "root") stem = "sentence";
    // No stem has two hyphens in a row.
    const std::size_t serial = ++uses_of_stem_[stem];
    named_.push_back(symbol);
    return names_[symbol] = serial == 1 ? stem : fmt::format("{}--{}", stem, serial);
  }

  std::string item(TopDownGrammar::Item item) {
    const Grammar::Symbol& symbol = grammar_.symbols[item.symbol];
    if (symbol.kind == SymbolKind::any_word)
      return may_omit_spaces_ ? "\" \"? [^ ]+" : "\" \" [^ ]+";
    if (symbol.kind != SymbolKind::word) return name(item.symbol) + (item.is_optional ? "?" : "");
    return may_omit_spaces_ ? "\" \"? " + literal(symbol.name) : literal(' ' + symbol.name);
  }

  std::string sequence(const Body& body) {
    std::string text;
    for (const auto each : body) (text += text.empty() ? "" : " ") += item(each);
    return text;
  }

  std::string rule(SymbolId head) {
    constexpr std::size_t kWidth = 100;
    const std::vector<Body>& bodies = grammar_.bodies[head];
    std::string text = name(head) + " ::=";
    std::size_t line_start = 0;
    std::set<Body> seen = {{}};
    if (std::ranges::count(bodies, Body()) > 0) text += " \"\"";
    for (const Body& body : bodies) {
      if (!seen.insert(body).second) continue;
      const std::string alternative = sequence(body);
      if (!text.ends_with("::=")) {
        text += " |";
        if (text.size() + alternative.size() + 3 > line_start + kWidth) {
          line_start = (text += '\n').size();
          text += "   ";
        }
      }
      (text += ' ') += alternative;
    }
    return text + '\n';
  }

  const TopDownGrammar& grammar_;
  bool may_omit_spaces_;
  IdVector<SymbolId, std::string> names_;
  std::vector<SymbolId> named_;
  std::map<std::string, std::size_t> uses_of_stem_;
};

}  // namespace

ExportedGrammar write_gbnf(const SpokenGrammar& spoken) {
  const bool is_unspaced = std::ranges::any_of(spoken.words(), is_written_unspaced);
  ExportedGrammar result{
      GbnfWriter(TopDownGrammar(spoken.grammar), is_unspaced || spoken.has_loose_affixes).write(),
      !is_unspaced};
  if (is_unspaced) {
    result.notes.emplace_back(
        "the GBNF only approximates the grammar: its script has no spaces, so each may be left "
        "out");
  }
  return result;
}

}  // namespace espalier::detail
