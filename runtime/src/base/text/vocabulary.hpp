// Spellings numbered from 0, with the rule for letter case that grammars, models and word lists
// share: a word matches regardless of case unless the vocabulary itself tells the two apart.
//
// One open-addressing table over one string pool. The hash ignores case, so all the spellings of a
// word lie on one probe sequence and a single pass serves both kinds of search.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace espalier::detail {

/// Unicode's full case folding. Bytes that are not UTF-8 are kept as they are.
std::string fold_case(std::string_view word);

/// Any number of threads may use a const vocabulary.
class Vocabulary {
 public:
  /// The number of this exact spelling, which is added if it is new.
  std::uint32_t add(std::string_view word);
  void reserve(std::size_t words);

  std::optional<std::uint32_t> find_exact(std::string_view word) const;
  /// The exact spelling if it is there; else the earliest word that differs from it only in case.
  std::optional<std::uint32_t> find(std::string_view word) const;

  /// Valid until the next `add`.
  std::string_view operator[](std::uint32_t number) const {
    const std::uint32_t begin = number == 0 ? 0 : ends_[number - 1];
    return {pool_.data() + begin, ends_[number] - begin};
  }
  std::size_t size() const { return ends_.size(); }
  bool any_of(bool (*test)(std::string_view word)) const;
  /// The memory that the vocabulary holds.
  std::size_t bytes() const {
    return pool_.capacity() + ends_.capacity() * sizeof(ends_[0]) + slots_.size() * sizeof(Slot);
  }

 private:
  static constexpr std::uint32_t kVacant = UINT32_MAX;
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = kVacant;
  };

  /// The slot that holds this exact spelling, or the vacant one where it belongs.
  std::size_t probe(std::string_view word, std::uint32_t hash) const;
  std::size_t wrap(std::size_t index) const { return index & (slots_.size() - 1); }

  std::string pool_;
  std::vector<std::uint32_t> ends_;
  std::vector<Slot> slots_;  ///< A power of two of them, at most half in use.
};

}  // namespace espalier::detail
