#include "intents/network.hpp"

#include <algorithm>
#include <set>

#include "text/affix.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail::intents {

std::string folded_word(std::string_view spelling) {
  constexpr std::string_view kDottedI = "i\u0307";  // what Turkish's capital folds to
  std::string word = fold_case(spelling);
  for (auto at = word.find(kDottedI); at != std::string::npos; at = word.find(kDottedI, at)) {
    word.replace(at, kDottedI.size(), "i");
  }
  return word;
}

Cost letter_count(std::string_view text) {
  return static_cast<Cost>(std::ranges::count_if(without_joiners(text), [](char byte) {
    return !continues_character(byte) && byte != '\'' && byte != '.' && byte != '-';
  }));
}

Letter Network::letter(const Part& part) {
  const auto [found, is_new] = letters_.try_emplace(part, parts_.next_id());
  if (is_new) parts_.push_back(&found->first);
  return found->second;
}

Strings Network::single(const Part& part) {
  if (part.kind >= Part::Kind::group && part.body == kNoStrings) return kNoStrings;
  return prefixed(letter(part));
}

Letter Network::word(const std::string& spelling) {
  const auto [found, is_new] = words_.try_emplace(spelling);
  if (!is_new) return found->second;
  const Part part{.kind = Part::Kind::word, .text = folded_word(spelling)};
  found->second = letter(part);
  std::string& shown = spellings_[found->second];
  if (shown.empty() || spelling == part.text) shown = spelling;
  return found->second;
}

Strings Network::grouped(Strings strings, std::size_t most_edges) {
  // Edges between the same two states count once, as they will be one rule.
  std::size_t count = 0;
  std::set<Strings> seen;
  for (std::vector<Strings> pending{strings}; !pending.empty() && count <= most_edges;) {
    std::set<Strings> targets;
    for (const Edge edge : edges(pending.back())) targets.insert(edge.rest);
    pending.pop_back();
    count += targets.size();
    for (const Strings target : targets) {
      if (seen.insert(target).second) pending.push_back(target);
    }
  }
  if (count <= most_edges) return strings;
  const Letter group = letter({Part::Kind::group, make(false, copy_edges(strings))});
  return make(has_empty(strings), {{group, kEmptyString}});
}

}  // namespace espalier::detail::intents
