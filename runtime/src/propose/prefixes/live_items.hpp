// Which expected symbols can lead to a whole sentence.
//
// The table keeps rules that use an undefined symbol, so that a word list can fill it. While none
// does, an LR state may expect words that lead nowhere. So this runs Earley's scanner and predictor
// over the productive rules alone, with the engine's links in place of the completer. An item is
// the label of a rule's prefix; it needs no origin, since the links have that.
#pragma once

#include <unordered_map>
#include <vector>

#include "prefix/prefix_automaton.hpp"

namespace espalier::detail {

class LiveItems {
 public:
  explicit LiveItems(PrefixAutomaton& automaton) : automaton_(automaton) {}

  /// As `PrefixAutomaton::expected`, less the dead ends.
  ConstBits next(PrefixId prefix, Meter& meter);

 private:
  /// An arc of the trie of rules.
  struct Step {
    Label from;
    SymbolId symbol;
    Label to;  // `kNo` at the end of a rule
  };
  struct Items {
    std::vector<Label> kernel;  // sorted
    std::vector<std::uint64_t> next;
  };

  void find_productive_steps();
  void work_out(PositionId position);
  bool scan(const SppfKey& node, Items& items) const;
  void predict(Items& items) const;

  PrefixAutomaton& automaton_;
  ActiveGrammar grammar_;
  std::uint64_t generation_ = 0;
  bool has_dead_ends_ = false;
  std::vector<Step> by_symbol_;
  std::vector<Step> by_label_;
  std::unordered_map<PositionId, Items> items_;
};

}  // namespace espalier::detail
