// What a `WordList` holds: its phrases, and the entries that give them values and contexts.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "active/phrase_trie.hpp"
#include "espalier/word_list.hpp"

namespace espalier::detail {

/// Any number of threads may use a const one.
class ListData {
 public:
  using Phrases = std::shared_ptr<const PhraseTrie>;

  explicit ListData(PhraseTrie phrases);
  explicit ListData(std::vector<WordList::Entry> entries);

  const Phrases& phrases() const { return phrases_; }
  using Test = std::function<bool(const WordList::Entry&)>;
  /// Those of the entries that pass. Each test is worked out once and kept under its `key`, so it
  /// always gives the same pointer.
  Phrases phrases_that_pass(std::string_view key, const Test& test) const;

  bool has_values() const { return !entries_.empty(); }
  /// Only if the list has values.
  const WordList::Entry& operator[](PhraseTrie::Entry entry) const { return entries_[raw(entry)]; }

 private:
  Phrases select(const Test& test) const;

  std::vector<WordList::Entry> entries_;
  Phrases phrases_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, Phrases, std::less<>> selections_;
};

}  // namespace espalier::detail
