#include "intents/greedy_wildcards.hpp"

namespace espalier::detail::intents {

Strings GreedyWildcards::words_of(TemplateId sentence, ScopeId scope) {
  const Strings words = phrasing_.of(sentence, scope).words;
  if (set_.skip_phrases.empty()) return words;
  const Template& whole = set_.templates[sentence];
  const bool has_parts = whole.kind == Template::Kind::sequence && !whole.parts.empty();
  const TemplateId first = has_parts ? whole.parts.front() : sentence;
  const TemplateId last = has_parts ? whole.parts.back() : sentence;
  const bool begins_wild = is_wildcard(first, scope);
  if (!begins_wild && !is_wildcard(last, scope)) return words;
  return memo_.solve({words, begins_wild, !begins_wild || first == last},
                     [this](Key key) { return try_marking(key); });
}

bool GreedyWildcards::is_wildcard(const Part& part) const {
  return part.kind == Part::Kind::reference &&
         set_.lists[ListId{part.number}].kind == ValueList::Kind::wildcard;
}

bool GreedyWildcards::is_wildcard(TemplateId id, ScopeId scope) {
  return set_.templates[id].kind == Template::Kind::list &&
         is_wildcard(network_[network_.edges(phrasing_.of(id, scope).words).front().letter]);
}

/// A group with a wildcard is written out, since the skip words beside it are those of its user.
Strings GreedyWildcards::marked(Letter letter, Greed greed) {
  Part part = network_[letter];
  if (is_wildcard(part)) {
    part.greed = greed;
    return network_.single(part);
  }
  const Strings body = part.kind == Part::Kind::group
                           ? memo_.need({part.body, greed.before, greed.after})
                           : part.body;
  return body == part.body ? network_.prefixed(letter) : body;
}

std::optional<Strings> GreedyWildcards::try_marking(Key key) {
  const auto [strings, at_start, at_end] = key;
  std::vector<Strings> all{network_.has_empty(strings) ? kEmptyString : kNoStrings};
  for (const auto [letter, rest] : network_.copy_edges(strings)) {
    // The letter is marked once for when it is the last, and once for when more follows.
    if (network_.has_empty(rest)) all.push_back(marked(letter, {at_start, at_end}));
    const Strings more = network_.make(false, network_.copy_edges(rest));
    if (more == kNoStrings) continue;
    const Strings first = marked(letter, {at_start, true});
    all.push_back(network_.concatenate(first, memo_.need({more, true, at_end})));
  }
  if (memo_.is_waiting()) return {};
  return network_.unite(std::move(all));
}

}  // namespace espalier::detail::intents
