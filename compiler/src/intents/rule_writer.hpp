// Writes a network out as left-linear rules: a state is a symbol that derives the strings that lead
// to it. An LR stack then holds one state and one word, and two paths that meet in the automaton
// have the same stack, so a search can merge them. States with the same rules are one symbol, even
// in different automata.
//
// Skip words are a loop on each state that is neither within a list's entry nor beside an affix or
// a greedy wildcard.
#pragma once

#include <compare>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "grammar/grammar.hpp"
#include "intents/network.hpp"

namespace espalier::detail::intents {

class RuleWriter {
 public:
  /// The body of a rule.
  struct Way {
    std::vector<SymbolId> symbols;
    Cost cost = 0;
    auto operator<=>(const Way&) const = default;
  };
  using Ways = std::vector<Way>;

  /// Each word of literal text costs `literal_cost`.
  RuleWriter(const Network& network, Strings skip_phrases, Cost literal_cost,
             const Diagnostics& diagnostics);

  /// Each of the strings ends in an outcome. Gives the ways to each, by its number.
  std::map<std::uint32_t, Ways> write(Strings sentences);
  /// The same arguments give the same symbol.
  SymbolId symbol(SymbolKind kind, const std::string& name, const Ways& ways,
                  bool has_loop = false);
  SymbolId add_symbol(SymbolKind kind, std::string name);
  void add_rule(SymbolId head, Way way);

  Grammar& grammar() { return grammar_; }

 private:
  /// What a word is a part of, which sets its cost.
  enum class Role : std::uint8_t { literal, value, skip };
  using Key = std::pair<Letter, Role>;
  using Outcomes = std::map<std::uint32_t, Ways>;

  /// Where some edges lead, and on which sides of them no skip word may stand.
  struct Step {
    Strings rest{};
    bool is_tied_before = false;
    bool is_tied_after = false;
    auto operator<=>(const Step&) const = default;
  };

  void write_letters(Strings strings, Role role);
  std::optional<Way> try_letter(Key key);
  Way word(Letter letter, Role role);
  Way wildcard();
  Way open_list(const Part& part);
  /// The ways through the automaton, whose letters must all have been written. With
  /// `outcomes` the strings are whole sentences, so skip words may come first.
  Ways walk(Strings strings, Role role, Outcomes* outcomes = nullptr);
  std::map<Step, Ways> steps_from(Strings state, Role role);
  /// The same as one way, by a group; `has_loop` lets skip words follow.
  Ways joined(const Ways& ways, bool has_loop = false);

  const Network& network_;
  const Diagnostics& diagnostics_;
  Cost literal_cost_;
  Grammar grammar_;
  std::size_t size_ = 0;
  Memo<Key, Way> letters_;
  std::map<std::tuple<SymbolKind, bool, std::string, Ways>, SymbolId> symbols_;
  std::map<Letter, SymbolId> words_;
  std::map<std::string, SymbolId> open_lists_;
  SymbolId wildcard_ = kNo<SymbolId>;
  SymbolId skip_ = kNo<SymbolId>;
};

}  // namespace espalier::detail::intents
