#include "intents/phrasing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "intent/intent_sections.hpp"
#include "intent/wording.hpp"
#include "intents/limits.hpp"

namespace espalier::detail::intents {
namespace {

/// The most edges that are copied into each place of use.
constexpr std::size_t kMostCopiedEdges = 2;

}  // namespace

Phrasing::Phrasing(IntentSet& set, Network& network)
    : set_(set), network_(network), joiner_(network), gap_(network.letter({Part::Kind::gap})) {}

const Phrasing::Phrases& Phrasing::of(TemplateId id, ScopeId scope) {
  network_.work_on(set_.quotes[set_.templates[id].quote].place);
  return memo_.solve({id, scope}, [this](Key key) { return try_phrases(key); });
}

std::optional<Phrasing::Phrases> Phrasing::try_phrases(Key key) {
  const auto [id, scope] = key;
  const Template& node = set_.templates[id];
  std::vector<Phrases> parts;
  parts.reserve(node.parts.size());
  // Backwards, so that the first part is the first to be worked out and warned of.
  for (std::size_t i = node.parts.size(); i-- > 0;)
    parts.push_back(memo_.need({node.parts[i], scope}));
  if (memo_.is_waiting()) return {};
  std::ranges::reverse(parts);

  Phrases phrases;
  switch (node.kind) {
    case Template::Kind::text: return text(node.text);
    case Template::Kind::gap: return Phrases{network_.prefixed(gap_), kEmptyString};
    case Template::Kind::rule: return try_rule(node, scope);
    case Template::Kind::list: return list(node, scope);
    case Template::Kind::sequence: phrases = sequence(parts); break;
    case Template::Kind::choice: phrases = choice(parts); break;
    case Template::Kind::permutation: phrases = apart(permuted(node, parts)); break;
    case Template::Kind::tag: phrases = apart(tagged(node, parts.front().words)); break;
  }
  phrases.has_lists = std::ranges::any_of(parts, &Phrases::has_lists);
  phrases.has_name = std::ranges::any_of(parts, &Phrases::has_name);
  return phrases;
}

std::optional<Phrasing::Phrases> Phrasing::try_rule(const Template& node, ScopeId scope) {
  for (const ScopeId place : {scope, kGlobalScope}) {
    const auto found = set_.scopes[place].rules.find(node.text);
    if (found == set_.scopes[place].rules.end()) continue;
    if (memo_.is_under_way({found->second, scope})) {
      set_.fail(node.quote, fmt::format("the rule <{}> leads back to itself; write out each repeat",
                                        node.text));
    }
    Phrases phrases = memo_.need({found->second, scope});
    if (memo_.is_waiting()) return {};
    phrases.words = network_.grouped(phrases.words, kMostCopiedEdges);
    return phrases;
  }
  set_.diagnostics.tolerate(
      Concern::undefined, set_.quotes[node.quote].place,
      set_.about(node.quote, fmt::format("the rule <{}> is never defined, so it matches nothing; "
                                         "define it",
                                         node.text)));
  return Phrases();
}

// In a script with no spaces a word may end anywhere, so each text is one.
Phrasing::Phrases Phrasing::text(const std::string& text) {
  Phrases phrases{.begins_with_gap = begins_spaceless(text), .ends_with_gap = ends_spaceless(text)};
  phrases.texts = network_.prefixed(network_.letter({.kind = Part::Kind::text, .text = text}),
                                    phrases.ends_with_gap ? network_.prefixed(gap_) : kEmptyString);
  if (phrases.begins_with_gap) phrases.texts = network_.prefixed(gap_, phrases.texts);
  phrases.words = joiner_.words_of(phrases.texts);
  return phrases;
}

ListId Phrasing::list_named(const Template& node, ScopeId scope) {
  for (const ScopeId place : {scope, kGlobalScope}) {
    const auto found = set_.scopes[place].lists.find(node.text);
    if (found != set_.scopes[place].lists.end()) return found->second;
  }
  if (!is_list_of_home(node.text)) {
    set_.diagnostics.tolerate(
        Concern::undefined, set_.quotes[node.quote].place,
        set_.about(node.quote, fmt::format("the list {} is never defined; define it, or fill it "
                                           "when parsing",
                                           excerpt(node.text))));
  }
  return set_.scopes[kGlobalScope].lists[node.text] =
             set_.lists.add({node.text, ValueList::Kind::open});
}

Phrasing::Phrases Phrasing::list(const Template& node, ScopeId scope) {
  const ListId id = list_named(node, scope);
  const Strings strings =
      network_.single({.kind = Part::Kind::reference, .number = raw(id), .text = node.slot});
  return {strings, strings, false, false, true, node.text == "name"};
}

Phrasing::Phrases Phrasing::choice(Parts parts) {
  std::vector<Strings> texts;
  std::vector<Strings> words;
  for (const Phrases& part : parts) {
    texts.push_back(part.texts);
    words.push_back(part.words);
  }
  return {network_.unite(std::move(texts)), network_.unite(std::move(words)),
          std::ranges::all_of(parts, &Phrases::begins_with_gap),
          std::ranges::all_of(parts, &Phrases::ends_with_gap)};
}

Phrasing::Phrases Phrasing::sequence(Parts parts) {
  // For each count of parts, whether those are empty or end with a gap.
  std::vector<bool> gap_after{true};
  for (const Phrases& part : parts) {
    gap_after.push_back(part.ends_with_gap &&
                        (!network_.has_empty(part.texts) || gap_after.back()));
  }
  Phrases whole{kEmptyString, kEmptyString, true, gap_after.back()};
  Strings stretch = kEmptyString;  // the texts from the part in hand up to the next cut
  for (std::size_t i = parts.size(); i-- > 0;) {
    const Phrases& part = parts[i];
    whole.begins_with_gap =
        part.begins_with_gap && (!network_.has_empty(part.texts) || whole.begins_with_gap);
    whole.texts = network_.concatenate(part.texts, whole.texts);
    const bool is_alone = stretch == kEmptyString;
    stretch = network_.concatenate(part.texts, stretch);
    if (!whole.begins_with_gap && !gap_after[i]) continue;
    whole.words =
        network_.concatenate(is_alone ? part.words : joiner_.words_of(stretch), whole.words);
    stretch = kEmptyString;
  }
  return whole;
}

// Over subsets of the items, so n items take 2^n states and not n! strings.
Strings Phrasing::permuted(const Template& node, Parts parts) {
  if (parts.size() > kMaxPermutedItems) {
    set_.fail(node.quote,
              fmt::format("a permutation may have {} items; split it", kMaxPermutedItems),
              Error::Kind::too_large);
  }
  std::vector<Strings> items;
  for (const Phrases& part : parts) items.push_back(network_.grouped(part.words, kMostCopiedEdges));
  std::vector<Strings> orders(std::size_t{1} << items.size(), kEmptyString);
  for (std::size_t subset = 1; subset < orders.size(); ++subset) {
    std::vector<Strings> by_first;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::size_t others = subset & ~(std::size_t{1} << i);
      if (others != subset) by_first.push_back(network_.concatenate(items[i], orders[others]));
    }
    orders[subset] = network_.unite(std::move(by_first));
  }
  return orders.back();
}

Strings Phrasing::tagged(const Template& node, Strings words) {
  const Strings tag = network_.single({.kind = Part::Kind::tag, .body = words, .text = node.text});
  if (node.slot.empty()) return tag;
  return network_.single({.kind = Part::Kind::rule, .body = tag, .text = node.slot});
}

Phrasing::Phrases Phrasing::apart(Strings words) {
  return {network_.prefixed(gap_, network_.concatenate(words, network_.prefixed(gap_))), words};
}

}  // namespace espalier::detail::intents
