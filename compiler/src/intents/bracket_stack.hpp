// The brackets that are open while a template is read from left to right. Both syntaxes have
// (groups), [options] and choices; Home Assistant's also has permutations.
#pragma once

#include <vector>

#include "intents/intent_set.hpp"

namespace espalier::detail::intents {

class BracketStack {
 public:
  BracketStack(IntentSet& set, QuoteId quote) : set_(set), quote_(quote) {}

  /// Takes one of "()[]|", and says whether the byte is one.
  bool take(char byte);
  /// Ends an item of a permutation.
  void permute();

  /// The sequence in hand.
  std::vector<TemplateId>& sequence() { return open_.back().sequence; }
  void add(Template node) { sequence().push_back(set_.add(std::move(node))); }
  void add_gap() { add({Template::Kind::gap, quote_}); }

  TemplateId finish();

 private:
  struct Bracket {
    char opener = 0;
    std::vector<TemplateId> choices;
    std::vector<TemplateId> permuted;
    std::vector<TemplateId> sequence;
  };

  /// Empties `parts`. One part stands for itself.
  TemplateId gather(Template::Kind kind, std::vector<TemplateId>& parts);
  void end_choice();
  TemplateId close();

  IntentSet& set_;
  QuoteId quote_;
  std::vector<Bracket> open_{1};
};

}  // namespace espalier::detail::intents
