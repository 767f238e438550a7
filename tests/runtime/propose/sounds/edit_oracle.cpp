#include "edit_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "spelt_case.hpp"

namespace espalier::test {

EditOracle::EditOracle(Dice& dice)
    : missing_cost(dice.pick<double>({0.7, 1.1})),
      extra_cost(dice.pick<double>({1, 0.6})),
      near_cost(dice.pick<double>({0.8, 0.3})),
      far_cost(dice.pick<double>({1.3, 1})),
      score_weight(dice.pick<double>({0.25, 0.1, 0.5})) {
  for (const char vowel : std::string_view("aeiouy")) classes_[vowel] = 0;
}

void EditOracle::use_lexicon(const std::string& text) {
  const Words manners{" AA AE AH EH IH IY UW ", " P B T D K ", " F S Z ", " M N ", " L R W "};
  classes_.clear();
  std::map<std::string, char> units;
  std::istringstream lines(text);
  for (std::string line, word; std::getline(lines, line);) {
    std::istringstream fields(line);
    fields >> word;
    std::string& spelling = lexicon_[word].emplace_back();
    for (std::string phone; fields >> phone;) {
      phone = phone.substr(0, phone.find_first_of("012"));
      spelling += units.try_emplace(phone, static_cast<char>('A' + units.size())).first->second;
      for (std::size_t i = 0; i < manners.size(); ++i) {
        if (manners[i].find(' ' + phone + ' ') != std::string::npos) classes_[spelling.back()] = i;
      }
    }
  }
}

RepairOptions EditOracle::options() const {
  return {missing_cost, extra_cost, near_cost, far_cost, score_weight};
}

Words EditOracle::spellings(const std::string& word) const {
  return lexicon_.empty() || word == kWildcard ? Words{word} : lexicon_.at(word);
}

/// The first takes the first pronunciation of every word.
std::vector<Words> EditOracle::ways_to_say(const Words& words) const {
  std::vector<Words> ways(1);
  for (const std::string& word : words) {
    const Words own = spellings(word);
    const std::size_t count = ways.size();
    for (std::size_t i = count; i < count * own.size(); ++i) ways.push_back(ways[i % count]);
    for (std::size_t i = 0; i < ways.size(); ++i) ways[i].push_back(own[i / count]);
  }
  return ways;
}

double EditOracle::cost_of_wildcard(const std::string& heard) const {
  return 0.35 * extra_cost * static_cast<double>(spellings(heard)[0].size());
}

EditOracle::Alignment EditOracle::align(const Words& heard, const Words& said) const {
  Alignment best{HUGE_VAL, {}};
  bool is_other = false;
  for (const Words& heard_units : ways_to_say(heard)) {
    for (const Words& said_units : ways_to_say(said)) {
      Alignment found = align_units(heard, heard_units, letters_in(said_units));
      found.edits[other_pronunciation] = std::exchange(is_other, true);
      if (found.cost < best.cost - 1e-9) best = found;
    }
  }
  return best;
}

EditOracle::Alignment EditOracle::align_units(const Words& heard, const Words& heard_units,
                                              const std::string& said) const {
  const std::string units = letters_in(heard_units);
  const std::size_t width = said.size() + 1;
  std::vector<Alignment> cells((units.size() + 1) * width, {HUGE_VAL, {}});
  cells[0].cost = 0;
  // `word` is the next heard word to begin, and it does so at the unit `start`.
  for (std::size_t i = 0, word = 0, start = 0; i <= units.size(); ++i) {
    if (i > start) start += heard_units[word++].size();
    for (std::size_t j = 0; j <= said.size(); ++j) {
      const Alignment here = cells[i * width + j];
      const auto go = [&](std::size_t of_heard, std::size_t of_said, double cost, Edit edit) {
        Alignment& there = cells[(i + of_heard) * width + j + of_said];
        if (here.cost + cost >= there.cost) return;
        there = {here.cost + cost, here.edits};
        if (cost > 0) there.edits.set(edit);
      };
      const bool has_unit = i < units.size();
      if (has_unit) go(1, 0, extra_cost, extra);
      if (j == said.size()) continue;
      if (said[j] == kWildcard[0]) {
        go(0, 1, 0, wildcard);
        if (has_unit && i == start)
          go(heard_units[word].size(), 0, cost_of_wildcard(heard[word]), wildcard);
        continue;
      }
      go(0, 1, missing_cost, missing);
      if (!has_unit) continue;
      const bool are_near = classes_.contains(units[i]) && classes_.contains(said[j]) &&
                            classes_.at(units[i]) == classes_.at(said[j]);
      go(1, 1, units[i] == said[j] ? 0 : are_near ? near_cost : far_cost, are_near ? near : far);
    }
  }
  return cells.back();
}

}  // namespace espalier::test
