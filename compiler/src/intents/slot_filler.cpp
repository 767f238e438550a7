#include "intents/slot_filler.hpp"

#include <algorithm>
#include <set>

#include "intent/intent_sections.hpp"
#include "intent/intent_tags.hpp"

namespace espalier::detail::intents {
namespace {

bool fills_name(const Part& reference) { return reference.text == "name"; }

/// The facts of those of the block's required keys that pass the test.
template <class Test>
Facts required_keys(const Block& block, Test test) {
  Facts keys = 0;
  for (std::size_t i = 0; i < block.required.size(); ++i) {
    if (test(block.required[i].key)) keys |= Facts{1} << i;
  }
  return keys;
}

}  // namespace

Facts SlotFiller::Demand::entity_keys() const {
  return keys & required_keys(*block, is_entity_key);
}

std::string SlotFiller::Demand::condition(Facts given) const {
  std::string tests;
  for (std::size_t i = 0; i < block->required.size(); ++i) {
    const KeyValues& required = block->required[i];
    if ((given >> i & 1U) != 0) {
      append_test(tests, ContextTest::required, required.key, required.values);
    } else if ((keys >> i & 1U) != 0) {
      append_test(tests, ContextTest::excluded, required.key, {});
    }
  }
  return tests + exclusions;
}

std::string copies_of(const Block& block, Facts keys) {
  std::string fields;
  for (std::size_t i = 0; i < block.required.size(); ++i) {
    if ((keys >> i & 1U) == 0 || block.required[i].slot.empty()) continue;
    append_field(fields, block.required[i].slot);
    append_field(fields, block.required[i].key);
  }
  return fields;
}

// Asking every list about every key would give each block its own copy of each list. But an area
// has no domain, and a list that is written with no contexts has nothing to say at all.
SlotFiller::Demand SlotFiller::demand_on(ListId id, const Block& block, bool has_name) {
  const ValueList& list = set_.lists[id];
  const auto [known, is_new] = traits_.try_emplace(id);
  ListTraits& traits = known->second;
  for (std::size_t i = 0; is_new && i < list.values.size(); ++i) {
    for (const auto& item : list.values[i].context) {
      traits.has_contexts = true;
      traits.has_entities = traits.has_entities || is_entity_key(item.first);
    }
  }
  const bool is_open = list.kind == ValueList::Kind::open;
  const bool may_grow =
      is_open || (is_list_of_home(list.name) && list.kind == ValueList::Kind::values);
  Demand demand{&block};
  if (!may_grow && !traits.has_contexts) return demand;
  demand.is_entity = list.name == "name" || traits.has_entities ||
                     (is_open && !has_name && !is_list_of_home(list.name));
  const auto is_asked = [&](std::string_view key) {
    return demand.is_entity || !is_entity_key(key);
  };
  demand.keys = required_keys(block, is_asked);
  for (const KeyValues& excluded : block.excluded) {
    if (!is_asked(excluded.key)) continue;
    append_test(demand.exclusions, ContextTest::excluded, excluded.key, excluded.values);
  }
  return demand;
}

const SlotFiller::Filling& SlotFiller::fill(Letter reference, const Block& block, bool has_name) {
  const Part& part = network_[reference];
  const ListId id{part.number};
  const Demand demand = demand_on(id, block, has_name);
  const auto [known, is_new] =
      fillings_.try_emplace({reference, demand.keys, demand.is_entity,
                             demand.condition(demand.keys), demand.copies(demand.keys)});
  if (!is_new) return known->second;
  if (set_.lists[id].kind != ValueList::Kind::wildcard) {
    return known->second = fill_with_values(part, demand);
  }
  const Strings words = network_.single({Part::Kind::wildcard});
  return known->second = {{{0, slot(part, words)}}};
}

SlotFiller::Filling SlotFiller::fill_with_values(const Part& reference, const Demand& demand) {
  const ListId id{reference.number};
  const Facts entity_keys = demand.entity_keys();
  Filling filling;
  Sorts sorts;
  // Entries with the same words and other values all stay, so that the parser sees their tie.
  std::set<std::tuple<Facts, Strings, std::string>> said;
  for (std::size_t i = 0; i < set_.lists[id].values.size(); ++i) {
    // This may add a list to the set, so no reference into it is held before.
    const Phrasing::Phrases& phrases =
        phrasing_.of(set_.lists[id].values[i].in, set_.lists[id].scope);
    const ValueList::Value& value = set_.lists[id].values[i];
    const Facts given = demand.keys & required_keys(*demand.block, [&](const std::string& key) {
                          return value.context.contains(key);
                        });
    // The speaker could give a device what it lacks, but never does, and each such hope would be an
    // entry of the table.
    const bool is_lacking = (given & entity_keys) != 0 && (given & entity_keys) != entity_keys;
    if (is_lacking || !holds(demand.condition(given), value.context)) continue;
    const Strings words = network_.make(false, network_.copy_edges(phrases.words));
    JsonObject tag;
    tag.add("value", value.out).add("defaults", copied_slots(demand.copies(given), value.context));
    if (words == kNoStrings || !said.emplace(given, words, tag.text()).second) continue;
    const Cost cost = fills_name(reference) ? cost_of_name(words) : 0;
    sorts[given].push_back(
        {network_.letter({Part::Kind::value, words, cost, 0, tag.text()}), kEmptyString});
    filling.has_lists = filling.has_lists || phrases.has_lists;
  }
  if (set_.lists[id].kind != ValueList::Kind::range) add_open_symbols(reference, demand, sorts);
  const Facts facts = (fills_name(reference) ? kHasName : 0) | (demand.is_entity ? kHasEntity : 0);
  for (auto& [given, edges] : sorts) {
    filling.sorts.emplace_back(given | facts,
                               slot(reference, network_.make(false, std::move(edges))));
  }
  return filling;
}

// An entry that comes at run time must give the keys that describe a device; it may give any other.
void SlotFiller::add_open_symbols(const Part& reference, const Demand& demand, Sorts& sorts) {
  const ValueList& list = set_.lists[ListId{reference.number}];
  const Facts certain = demand.entity_keys();
  const Cost cost = fills_name(reference) ? (kLongestName - kUsualName) * kNameLetterCost
                                          : kValueWordCost + kMostValueLetters * kValueLetterCost;
  for (Facts given = certain; given <= demand.keys; ++given) {
    if ((given & certain) != certain || (given & ~demand.keys) != 0) continue;
    Part open{.kind = Part::Kind::open, .cost = cost};
    OpenList{list.name, ListSymbol{list.name, list.values.empty()}.stem(), demand.condition(given),
             demand.copies(given)}
        .append_to(open.text);
    sorts[given].push_back({network_.letter(open), kEmptyString});
  }
}

std::string SlotFiller::slots_section() const {
  std::string bytes;
  for (const auto& [list, slot] : slots_of_lists_) {
    append_field(bytes, list);
    append_field(bytes, slot);
  }
  return bytes;
}

Letter SlotFiller::slot(const Part& reference, Strings body) {
  const std::string& name = reference.text;
  if (name.empty()) {
    return network_.letter(
        {Part::Kind::rule, body, 0, 0, set_.lists[ListId{reference.number}].name});
  }
  const std::string& list = set_.lists[ListId{reference.number}].name;
  if (!list.empty() && list != name) slots_of_lists_.emplace(list, name);
  const std::string tag = JsonObject().add("slot", json_string(name)).text();
  return network_.letter({Part::Kind::rule, network_.single({Part::Kind::tag, body, 0, 0, tag}), 0,
                          0, name, reference.greed});
}

/// An entry with several phrases is judged by one of them.
Cost SlotFiller::cost_of_name(Strings words) const {
  Cost length = 0;
  while (!network_.edges(words).empty()) {
    const Dawg::Edge edge = network_.edges(words).front();
    length += letter_count(network_[edge.letter].text);
    words = edge.rest;
  }
  return (kLongestName - std::min(length, kLongestName)) * kNameLetterCost;
}

}  // namespace espalier::detail::intents
