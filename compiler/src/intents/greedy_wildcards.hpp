// Which wildcards keep the skip words beside them, as in hassil.
//
// If a template begins with a wildcard, hassil removes only the skip words that end the text. If it
// ends with one, hassil removes only those that begin the text. So every wildcard of such a
// template keeps all the others. In any other template the shortest wildcard wins, and so loses
// the skip words at its ends.
#pragma once

#include <optional>
#include <tuple>

#include "intents/phrasing.hpp"

namespace espalier::detail::intents {

class GreedyWildcards {
 public:
  /// Refers to its arguments.
  GreedyWildcards(const IntentSet& set, Network& network, Phrasing& phrasing)
      : set_(set), network_(network), phrasing_(phrasing) {}

  /// The words of a sentence's template, with `Part::greed` set on its wildcards.
  Strings words_of(TemplateId sentence, ScopeId scope);

 private:
  /// Some strings, and whether a wildcard is greedy toward their start and toward their end.
  using Key = std::tuple<Strings, bool, bool>;

  bool is_wildcard(const Part& part) const;
  bool is_wildcard(TemplateId id, ScopeId scope);
  Strings marked(Letter letter, Greed greed);
  std::optional<Strings> try_marking(Key key);

  const IntentSet& set_;
  Network& network_;
  Phrasing& phrasing_;
  Memo<Key, Strings> memo_;
};

}  // namespace espalier::detail::intents
