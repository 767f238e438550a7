// The entries of a `Lexicon`: for each word, the ways to say it, as sequences of units.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/letter_to_sound.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

/// Any number of threads may use a const lexicon.
class Pronunciations {
 public:
  /// `text` is decoded. Throws `Error`, naming `file`.
  Pronunciations(std::string_view text, const std::string& file);

  /// Calls `visit(units)` for each pronunciation, in the file's order; case is ignored.
  template <class Visit>
  void for_each(std::string_view word, Visit visit) const {
    const std::optional<std::uint32_t> number = words_.find(word);
    for (std::uint32_t i = number ? first_entry_[*number] : kNone; i != kNone;
         i = entries_[i].next) {
      visit(units_of(entries_[i]));
    }
  }
  /// For a word in small letters, by analogy with the entries. The rules are learnt on first use.
  Units guess(std::string_view word) const;

  /// A unit is its number here.
  const Vocabulary& units() const { return unit_names_; }
  std::size_t size() const { return words_.size(); }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  struct Entry {
    std::uint32_t first;
    std::uint32_t length;
    std::uint32_t next = kNone;  // of the same word
  };

  UnitsView units_of(const Entry& entry) const {
    return UnitsView(pool_).substr(entry.first, entry.length);
  }
  bool add_line(std::string_view line);

  Vocabulary words_;
  Vocabulary unit_names_;
  std::vector<std::uint32_t> first_entry_;
  std::vector<std::uint32_t> last_entry_;
  std::vector<Entry> entries_;
  Units pool_;
  mutable std::once_flag learning_;
  mutable LetterToSound rules_;
};

/// "AH0" less its stress, as ARPAbet writes it; any other name as it is.
std::string_view without_stress(std::string_view unit);

}  // namespace espalier::detail
