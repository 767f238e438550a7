// Assembles a `Grammar` for the readers: gives each name one symbol, and keeps the model's size
// within its limit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grammar/diagnostics.hpp"
#include "grammar/grammar.hpp"

namespace espalier::detail {

class GrammarBuilder {
 public:
  using Body = std::vector<SymbolId>;

  explicit GrammarBuilder(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Appends a terminal for each of the words that white space separates in `phrase`.
  void append_words(std::string_view phrase, SourcePlace place, Body& body);
  SymbolId any_word(SourcePlace place);
  /// The author's rule of this name in the file of `place`, which need not be defined yet.
  SymbolId rule(std::string_view name, SourcePlace place);
  /// As `rule`, noting that the author defines it here, though perhaps as nothing.
  SymbolId define(std::string_view name, SourcePlace place);
  /// A new symbol that no name leads to: a group or a tag.
  SymbolId add_symbol(SymbolKind kind, std::string name, SourcePlace place);

  void add_rule(SymbolId head, Body body, double weight, SourcePlace place);
  void add_entry(SymbolId symbol, bool active = true);
  void set_tags(std::string format, std::vector<std::string> header_tags);
  void set_section(std::string_view name, std::string bytes) {
    grammar_.sections[std::string(name)] = std::move(bytes);
  }
  /// Makes the first file's rule of this name the one entry. Throws if there is no such rule.
  void start_at(std::string_view name);

  const std::string& name(SymbolId symbol) const { return grammar_.symbols[symbol].name; }

  /// Reports the rules that were used and never defined.
  Grammar finish() &&;

 private:
  struct NameHash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  using Names = std::unordered_map<std::string, SymbolId, NameHash, std::equal_to<>>;

  SymbolId intern(Names& names, std::string_view name, SymbolKind kind, SourcePlace place);
  Names& rules_of(std::uint32_t file);

  Diagnostics& diagnostics_;
  Grammar grammar_;
  Names words_;
  std::vector<Names> rules_by_file_;
  IdVector<SymbolId, bool> defined_;
  SymbolId any_word_ = kNo<SymbolId>;
  std::size_t size_ = 0;
};

}  // namespace espalier::detail
