#include "active/list_data.hpp"

#include <utility>

#include "text/unicode.hpp"

namespace espalier::detail {

ListData::ListData(PhraseTrie phrases)
    : phrases_(std::make_shared<PhraseTrie>(std::move(phrases))) {}

ListData::ListData(std::vector<WordList::Entry> entries)
    : entries_(std::move(entries)), phrases_(select([](const WordList::Entry&) { return true; })) {}

ListData::Phrases ListData::select(const Test& test) const {
  auto trie = std::make_shared<PhraseTrie>();
  for (std::uint32_t i = 0; i < entries_.size(); ++i) {
    if (test(entries_[i])) trie->add(entries_[i].phrase, PhraseTrie::Entry{i});
  }
  return trie;
}

ListData::Phrases ListData::phrases_that_pass(std::string_view key, const Test& test) const {
  if (!has_values() && test({})) return phrases_;
  const std::scoped_lock lock(mutex_);
  const auto known = selections_.find(key);
  if (known != selections_.end()) return known->second;
  return selections_.emplace(key, select(test)).first->second;
}

}  // namespace espalier::detail

namespace espalier {

WordList::WordList(std::span<const std::string> phrases) {
  detail::PhraseTrie trie;
  for (const std::string& phrase : phrases) trie.add(detail::composed(phrase));
  data_ = std::make_shared<detail::ListData>(std::move(trie));
}

std::size_t WordList::size() const { return data_->phrases()->size(); }

}  // namespace espalier
