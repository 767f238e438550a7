// The stretches of a sentence that `ParseOptions::protect` names, and whether they were heard as
// they stand. In a grammar of intents, each intent, slot and list is a rule of the tree.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "judge/comparison.hpp"

namespace espalier::detail {

/// The rules that these names stand for in a tree. A list stands for the slots that it fills.
/// Throws `Error` for a name that the table lacks, since a misspelt one would protect nothing.
std::vector<std::string> protected_rules(const TableData& table,
                                         std::span<const std::string> names);

class Protection {
 public:
  /// Refers to the comparison.
  Protection(const Comparison& comparison, std::span<const std::string> names);

  bool covers(std::uint32_t word) const { return covers({.start = word, .end = word + 1}); }
  /// A word that was dropped just before or after a stretch counts, as it may belong to it.
  bool covers(const Change& change) const;
  /// Whether the recogniser's first choice has other words for some stretch.
  bool covers_departure() const;

 private:
  struct Extent {
    std::uint32_t start;
    std::uint32_t end;
  };

  bool is_in_first_choice(Extent extent) const;

  const Comparison& comparison_;
  std::vector<Extent> extents_;
};

}  // namespace espalier::detail
