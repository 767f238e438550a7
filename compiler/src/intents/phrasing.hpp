// What each template matches, as strings of words and references to lists.
//
// A template is worked out twice over: as texts and gaps, for when it is a part of a word, and as
// words, for when it has a gap on both sides. A sequence is cut wherever a gap is certain, so that
// a large rule or permuted item that stands between two such cuts can be shared as a group.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "intents/intent_set.hpp"
#include "intents/network.hpp"
#include "intents/word_joiner.hpp"

namespace espalier::detail::intents {

class Phrasing {
 public:
  struct Phrases {
    Strings texts = kNoStrings;
    Strings words = kNoStrings;
    // Of all the strings of `texts` but the empty one.
    bool begins_with_gap = true;
    bool ends_with_gap = true;
    bool has_lists = false;
    bool has_name = false;  ///< Whether the list "name" is among them.
  };

  /// Adds an open list to the set for each that is used and not defined.
  Phrasing(IntentSet& set, Network& network);

  const Phrases& of(TemplateId id, ScopeId scope);

 private:
  using Key = std::pair<TemplateId, ScopeId>;
  using Parts = std::span<const Phrases>;

  std::optional<Phrases> try_phrases(Key key);
  std::optional<Phrases> try_rule(const Template& node, ScopeId scope);
  Phrases text(const std::string& text);
  Phrases list(const Template& node, ScopeId scope);
  Phrases choice(Parts parts);
  Phrases sequence(Parts parts);
  Strings permuted(const Template& node, Parts parts);
  Strings tagged(const Template& node, Strings words);
  /// Words with a gap on both sides.
  Phrases apart(Strings words);
  ListId list_named(const Template& node, ScopeId scope);

  IntentSet& set_;
  Network& network_;
  WordJoiner joiner_;
  Letter gap_;
  Memo<Key, Phrases> memo_;
};

}  // namespace espalier::detail::intents
