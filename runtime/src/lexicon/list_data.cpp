#include "lexicon/list_data.hpp"

#include <utility>

#include "meaning/conditions.hpp"

namespace espalier::detail {

ListData::ListData(PhraseTrie phrases)
    : phrases_(std::make_shared<PhraseTrie>(std::move(phrases))) {}

ListData::ListData(std::vector<WordList::Entry> entries)
    : entries_(std::move(entries)), phrases_(select({})) {}

ListData::Phrases ListData::select(std::string_view condition) const {
  auto trie = std::make_shared<PhraseTrie>();
  for (std::uint32_t i = 0; i < entries_.size(); ++i) {
    if (holds(condition, entries_[i].context)) trie->add(entries_[i].phrase, PhraseTrie::Entry{i});
  }
  return trie;
}

ListData::Phrases ListData::phrases_that_meet(std::string_view condition) const {
  if (condition.empty() || (!has_values() && holds(condition, {}))) return phrases_;
  const std::scoped_lock lock(mutex_);
  const auto known = selections_.find(condition);
  if (known != selections_.end()) return known->second;
  return selections_.emplace(condition, select(condition)).first->second;
}

}  // namespace espalier::detail
