// Repair's edit cost as docs/repair.md defines it, by the textbook table and with no pruning.
#pragma once

#include <bitset>
#include <map>
#include <string>

#include "support/random_case.hpp"

namespace espalier::test {

/// In a sentence, any number of whole heard words.
inline const std::string kWildcard = "*";

/// What the best alignment may need.
enum Edit : std::uint8_t { missing, extra, near, far, wildcard, other_pronunciation, kEdits };

struct EditOracle {
  struct Alignment {
    double cost;
    std::bitset<kEdits> edits;
  };

  /// Draws the costs.
  explicit EditOracle(Dice& dice);

  /// From then on the units are phones. Each line is a word and its phones in ARPAbet.
  void use_lexicon(const std::string& text);
  RepairOptions options() const;

  Alignment align(const Words& heard, const Words& said) const;
  double cost_of_wildcard(const std::string& heard) const;

  double missing_cost;
  double extra_cost;
  double near_cost;
  double far_cost;
  double score_weight;

 private:
  Words spellings(const std::string& word) const;
  std::vector<Words> ways_to_say(const Words& words) const;
  Alignment align_units(const Words& heard, const Words& heard_units,
                        const std::string& said) const;

  std::map<std::string, Words> lexicon_;  // a character for each phone
  std::map<char, std::size_t> classes_;   // of the units that are near some other
};

}  // namespace espalier::test
