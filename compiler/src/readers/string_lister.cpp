#include "readers/string_lister.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "grammar/limits.hpp"
#include "readers/characters.hpp"

namespace espalier::detail {

using Kind = Expansion::Kind;

std::optional<StringLister::Strings> StringLister::list(std::span<const ExpansionId> items) {
  if (!std::ranges::all_of(items, [&](ExpansionId id) { return prepare(id); })) return {};
  culprit_ = kNo<ExpansionId>;
  return concatenate(items);
}

std::vector<ExpansionId> StringLister::needs(ExpansionId id) const {
  const Expansion& expansion = document_.expansions[id];
  if (is_spacer(expansion, edges_[id])) return {};
  if (expansion.kind != Kind::reference) return expansion.parts;
  // An undefined rule needs itself, and so fails as a recursive one does.
  const Document::Definition* const rule = document_.find(expansion.text);
  return {rule == nullptr ? id : rule->body};
}

/// Lists `root` and all that it needs, depth first.
bool StringLister::prepare(ExpansionId root) {
  struct Visit {
    ExpansionId id;
    bool is_entered = false;
  };
  std::set<ExpansionId> path;
  for (std::vector<Visit> stack = {{root}}; !stack.empty();) {
    const ExpansionId id = culprit_ = stack.back().id;
    if (listed_.contains(id)) {
      stack.pop_back();
    } else if (!std::exchange(stack.back().is_entered, true)) {
      if (!path.insert(id).second) return false;
      for (const ExpansionId part : needs(id)) stack.push_back({part});
    } else {
      std::optional<Strings> strings = combine(id, needs(id));
      if (!strings) return false;
      listed_.emplace(id, std::move(*strings));
      path.erase(id);
    }
  }
  return true;
}

std::optional<StringLister::Strings> StringLister::combine(ExpansionId id,
                                                           std::span<const ExpansionId> parts) {
  const Expansion& expansion = document_.expansions[id];
  if (is_spacer(expansion, edges_[id])) return Strings{" "};
  Strings strings;
  switch (expansion.kind) {
    case Kind::words: return Strings{expansion.text};
    case Kind::repeat: return repeated(listed_.at(parts.front()), expansion.repeat);
    case Kind::characters:
      for (std::string_view ranges = expansion.text; !ranges.empty();) {
        const char32_t first = take_character(ranges).code;
        const char32_t last = take_character(ranges).code;
        if (first + kMaxSpellings <= last) return {};
        for (char32_t character = first; character <= last; ++character) {
          std::string text;
          append_character(text, character);
          if (!add(strings, std::move(text))) return {};
        }
      }
      return strings;
    case Kind::choice:
      for (const ExpansionId part : parts) {
        for (const std::string& text : listed_.at(part)) {
          if (!add(strings, text)) return {};
        }
      }
      return strings;
    default: return concatenate(parts);
  }
}

std::optional<StringLister::Strings> StringLister::concatenate(std::span<const ExpansionId> parts) {
  std::optional<Strings> strings = Strings{""};
  for (const ExpansionId part : parts) {
    if (strings) strings = product(*strings, listed_.at(part));
  }
  return strings;
}

std::optional<StringLister::Strings> StringLister::repeated(const Strings& item,
                                                            const Repeat& repeat) {
  if (repeat.max == Repeat::kUnbounded) return {};
  Strings all;
  std::optional<Strings> rounds = Strings{""};
  for (std::uint32_t count = 0; rounds; ++count) {
    if (count >= repeat.min &&
        !std::ranges::all_of(*rounds, [&](const std::string& text) { return add(all, text); })) {
      break;
    }
    if (count == repeat.max || rounds->empty()) return all;
    rounds = product(*rounds, item);
  }
  return {};
}

std::optional<StringLister::Strings> StringLister::product(const Strings& first,
                                                           const Strings& second) {
  if (first.size() * second.size() > kMaxSpellings) return {};
  Strings strings;
  for (const std::string& left : first) {
    for (const std::string& right : second) {
      if (!add(strings, left + right)) return {};
    }
  }
  return strings;
}

bool StringLister::add(Strings& strings, std::string text) {
  bytes_made_ += sizeof(std::string) + text.size();
  strings.push_back(std::move(text));
  return strings.size() <= kMaxSpellings && bytes_made_ <= kMaxSpellingBytes;
}

}  // namespace espalier::detail
