#include "grammar/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace espalier::detail {
namespace {

using Kind = Expansion::Kind;

/// Garbage pays a trifle for each word, so that a word of the grammar wins where both fit.
constexpr double kGarbageProbability = 0.9999;

}  // namespace

void Lowering::define(SymbolId head, const Expansions& expansions, ExpansionId root,
                      const IdVector<ExpansionId, SymbolId>& targets) {
  owner_ = head;
  groups_of_owner_ = 0;
  std::vector<Choice> stack;
  for (const ExpansionId id : postorder(expansions, root)) {
    const Expansion& expansion = expansions[id];
    place_ = expansion.place;
    Choice choice = expansion.kind == Kind::reference
                        ? just({targets[id]})
                        : lower(expansion, std::span(stack).last(expansion.parts.size()));
    stack.resize(stack.size() - expansion.parts.size());
    stack.push_back(weighted(std::move(choice), expansion.share));
  }
  add_rules(head, stack.back());
}

Lowering::Choice Lowering::lower(const Expansion& expansion, std::span<Choice> parts) {
  Choice result = just({});
  switch (expansion.kind) {
    case Kind::words:
      builder_.append_words(expansion.text, place_, result.front().body);
      return result;
    case Kind::garbage:
      return repeated(weighted(just({builder_.any_word(place_)}), kGarbageProbability),
                      expansion.repeat);
    case Kind::sequence:
      for (Choice& part : parts) result = then(std::move(result), std::move(part));
      return result;
    case Kind::choice: return any_of(parts);
    case Kind::repeat: return repeated(std::move(parts.front()), expansion.repeat);
    case Kind::tag:
      return tagged(std::move(parts.empty() ? result : parts.front()), expansion.text);
    case Kind::reference:
    case Kind::characters: break;  // Both have been replaced by now.
  }
  return {};
}

Lowering::Choice Lowering::weighted(Choice choice, double probability) {
  if (probability == 0) return {};
  if (probability == 1) return choice;
  for (Alternative& alternative : choice) alternative.weight += std::log(probability);
  return choice;
}

/// Keeps one empty alternative: `[a] | [b]` has one way to match nothing, not two.
Lowering::Choice Lowering::any_of(std::span<Choice> parts) {
  Choice all;
  std::optional<std::size_t> empty;
  for (Choice& part : parts) {
    for (Alternative& alternative : part) {
      if (alternative.body.empty() && empty) {
        all[*empty].weight = std::max(all[*empty].weight, alternative.weight);
        continue;
      }
      if (alternative.body.empty()) empty = all.size();
      all.push_back(std::move(alternative));
    }
  }
  return all;
}

Lowering::Choice Lowering::either(Choice first, Choice second) {
  std::array parts{std::move(first), std::move(second)};
  return any_of(parts);
}

Lowering::Choice Lowering::then(Choice first, Choice second) {
  if (first.empty() || second.empty()) return {};
  if (first.size() == 1 && first.front().body.empty()) {
    for (Alternative& alternative : second) alternative.weight += first.front().weight;
    return second;
  }
  if (first.size() > 1) first = grouped(std::move(first));
  if (second.size() > 1) second = grouped(std::move(second));
  Alternative& whole = first.front();
  whole.body.insert(whole.body.end(), second.front().body.begin(), second.front().body.end());
  whole.weight += second.front().weight;
  return first;
}

Lowering::Choice Lowering::grouped(Choice choice) {
  if (choice.empty() || (choice.size() == 1 && choice.front().body.size() <= 1)) return choice;
  const auto [group, is_new] = groups_.try_emplace(std::move(choice));
  if (is_new) add_rules(group->second = add_group(), group->first);
  return just({group->second});
}

Lowering::Choice Lowering::tagged(Choice item, const std::string& text) {
  if (item.empty()) return item;
  if (item.size() > 1) item = grouped(std::move(item));
  GrammarBuilder::Body& body = item.front().body;
  const auto [tag, is_new] = tags_.try_emplace({body, text});
  if (is_new) {
    tag->second = builder_.add_symbol(SymbolKind::tag, text, place_);
    add_rules(tag->second, just(body));
  }
  body = {tag->second};
  return item;
}

Lowering::Choice Lowering::repeated(Choice item, Repeat repeat) {
  if (repeat.max == 0) return just({});
  if (item.empty()) return repeat.min == 0 ? just({}) : item;
  if (has_only_tags(item)) return item;  // However often it repeats, a tag counts once.
  const double more = repeat.probability.value_or(1);
  const Choice stop = weighted(just({}), 1 - repeat.probability.value_or(0));
  if (repeat.max == 1) {
    return repeat.min == 1 ? item : either(weighted(std::move(item), more), stop);
  }

  // Rounds that match nothing would only multiply the derivations.
  if (std::erase_if(item, [](const Alternative& way) { return way.body.empty(); })) repeat.min = 0;
  item = grouped(std::move(item));
  const Choice extra = weighted(item, more);
  if (repeat.max == Repeat::kUnbounded) {
    if (repeat.min == 0) return either(then(weighted(one_or_more(item, more), more), stop), stop);
    Choice required = exactly(item, repeat.min - 1);
    return then(then(std::move(required), one_or_more(item, more)), stop);
  }

  const std::uint32_t spare = repeat.max - repeat.min;
  if (spare == 0) return exactly(item, repeat.min);
  // At the upper bound there is no choice left, and so no charge for stopping.
  Choice rest = exactly(extra, spare);
  rest = either(std::move(rest), then(from_one_to(extra, spare - 1), stop));
  return then(exactly(item, repeat.min), either(std::move(rest), stop));
}

Lowering::Choice Lowering::exactly(Choice item, std::uint32_t count) {
  Choice result = just({});
  for (; count != 0; count /= 2) {
    if (count % 2 != 0) result = then(item, std::move(result));
    if (count > 1) item = grouped(then(item, item));
  }
  return result;
}

/// In round i, `item` is 2^i items and `some` is from 1 to 2^i of them.
Lowering::Choice Lowering::from_one_to(Choice item, std::uint32_t most) {
  Choice result;
  for (Choice some = item; most != 0; most /= 2) {
    if (most % 2 != 0) result = either(then(item, std::move(result)), some);
    if (most == 1) break;
    some = grouped(either(then(item, some), some));
    item = grouped(then(item, item));
  }
  return result;
}

/// Left recursion, which an LR parser handles without growing its stack.
Lowering::Choice Lowering::one_or_more(const Choice& item, double probability) {
  const auto [loop, is_new] = loops_.try_emplace({item, probability});
  if (is_new) {
    loop->second = add_group();
    add_rules(loop->second, either(then(just({loop->second}), weighted(item, probability)), item));
  }
  return just({loop->second});
}

SymbolId Lowering::add_group() {
  return builder_.add_symbol(
      SymbolKind::group, fmt::format("{}#{}", builder_.name(owner_), ++groups_of_owner_), place_);
}

void Lowering::add_rules(SymbolId head, const Choice& choice) {
  if (head != owner_ && has_only_tags(choice)) wordless_.insert(head);
  for (const Alternative& way : choice) builder_.add_rule(head, way.body, way.weight, way.place);
}

bool Lowering::has_only_tags(const Choice& choice) const {
  return std::ranges::all_of(choice, [&](const Alternative& way) {
    return std::ranges::all_of(way.body, [&](SymbolId id) { return wordless_.contains(id); });
  });
}

}  // namespace espalier::detail
