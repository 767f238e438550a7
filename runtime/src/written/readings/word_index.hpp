// The words of a grammar or of a word list, found by key: what is left of a word when it is folded
// and its marks and spaces are gone. A word with digits or symbols also has a key for each way to
// say it, so "forty two" finds "42".
//
// Keys are known by 64-bit fingerprints that grow a byte at a time, and Bloom filters of their
// prefixes tell a search when to stop. That does the work of a trie at a tenth of the cost to
// build.
#pragma once

#include <bitset>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "numbers/numeral.hpp"
#include "numbers/verbalizer.hpp"
#include "support/bloom_filter.hpp"
#include "support/id_index.hpp"
#include "support/meter.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

/// A key so far.
struct Key {
  std::uint64_t fingerprint = 0;
  /// Bit i: there is a break before byte i. The last bit is for all the rest.
  std::uint64_t breaks = 0;
  std::uint64_t digit_breaks = 0;  ///< Likewise: one run of digits ends there and another begins.
  std::uint32_t size = 0;
  bool ends_in_digit = false;

  void add(char byte) {
    ends_in_digit = is_digit(byte);
    fingerprint = (fingerprint + static_cast<unsigned char>(byte) + 1) * 0x9E3779B97F4A7C15;
    fingerprint ^= fingerprint >> 29;
    ++size;
  }
  void add(std::string_view text) {
    for (const char byte : text) add(byte);
  }
  void add_break() { breaks |= next_bit(); }
  /// Notes that this text, which comes next, is written apart from what the key has.
  void part_from(std::string_view text) {
    if (ends_in_digit && is_digit(text.front())) digit_breaks |= next_bit();
  }
  std::uint64_t next_bit() const { return std::uint64_t{1} << (size < 63 ? size : 63); }
};

class WordIndex {
 public:
  enum class EntryId : std::uint32_t {};
  struct Entry {
    std::uint64_t fingerprint;
    std::uint64_t breaks;        ///< Where a text may have a space.
    std::uint64_t digit_breaks;  ///< Where its own digits are parted, as in "4-5".
    std::uint32_t word;
    std::uint16_t marks_before;  ///< Bytes of its spelling before the key begins.
    bool has_outer_marks : 1;
    bool is_spoken : 1;     ///< The key is of a way to say the word.
    bool is_spelt_out : 1;  ///< Letter by letter, so a text must have every space.
    bool is_suffix : 1;
    bool is_prefix : 1;
    bool begins_with_letter : 1;
    bool ends_with_letter : 1;
  };

  /// Refers to `words`, which must not change.
  WordIndex(const Vocabulary& words, Verbalizer& verbalizer, Meter& meter);

  const Vocabulary& words() const { return *words_; }
  bool has_affixes() const { return has_affixes_; }
  /// The words that are nothing but marks.
  const std::vector<std::uint32_t>& marks() const { return marks_; }

  /// Spelling numbers out is slow, and may load ICU, so their spoken keys wait until they are
  /// needed. `add_numbers` adds those of the words whose digits are all among those said.
  bool lacks_numbers() const { return !unspelt_.empty(); }
  void add_numbers(Digits said, Verbalizer& verbalizer, Meter& meter);

  /// These two may also be true by chance.
  bool may_go_on(const Key& key) const { return prefixes_.may_have(key.fingerprint); }
  bool may_break(const Key& key) const { return breaks_.may_have(key.fingerprint); }

  template <class Visit>
  void for_each_with(const Key& key, Visit visit) const {
    // Several entries may have one key, so no entry is allowed to end the search.
    index_.find(key.fingerprint, [&](EntryId id) {
      if (entries_[id].fingerprint == key.fingerprint) visit(entries_[id]);
      return false;
    });
  }

 private:
  void add_word(std::uint32_t word, Verbalizer& verbalizer);
  void add_spoken(Entry entry, Verbalizer& verbalizer);
  void extend(Key& key, std::string_view text);
  void add_break(Key& key);
  void add_entry(Entry entry, const Key& key);

  const Vocabulary* words_;
  IdVector<EntryId, Entry> entries_;
  IdIndex<EntryId> index_;
  BloomFilter prefixes_;
  BloomFilter breaks_;
  std::map<Digits, std::vector<EntryId>> unspelt_;  // by the digits that a text must say
  std::bitset<kAllDigits + 1> is_added_;
  bool has_affixes_ = false;
  std::vector<std::uint32_t> marks_;
  Segments segments_;
};

}  // namespace espalier::detail
