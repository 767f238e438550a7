// Sorts one block's sentences by the facts that hold of them, and fills in their lists on the way.
// It is the product of the network with the automaton that gathers facts.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "intents/slot_filler.hpp"

namespace espalier::detail::intents {

class FactSplitter {
 public:
  using Split = std::vector<std::pair<Facts, Strings>>;

  FactSplitter(Network& network, SlotFiller& filler, const Block& block, bool has_name,
               const Diagnostics& diagnostics);

  const Split& split(Strings sentences);

 private:
  using Letters = std::vector<std::pair<Facts, Letter>>;

  std::optional<Split> try_split(Strings strings);
  Letters split_letter(Letter letter);
  void add_split_body(Letter letter, Facts facts, Letters& letters);
  const Split& need(Strings strings);

  Network& network_;
  SlotFiller& filler_;
  const Block& block_;
  bool has_name_;
  const Diagnostics& diagnostics_;
  std::set<std::string> keywords_;
  Memo<Strings, Split> memo_;
};

}  // namespace espalier::detail::intents
