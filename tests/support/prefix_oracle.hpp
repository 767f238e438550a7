// Which word sequences start a sentence, by the naive parser alone.
#pragma once

#include <algorithm>
#include <map>

#include "support/oracle.hpp"

namespace espalier::test {

class PrefixOracle {
 public:
  /// "PrefixA" derives what A's rules spell up to and including some word. As in an LR parser, the
  /// rest of a rule need not derive anything.
  explicit PrefixOracle(const ToyGrammar& grammar) : grammar_(grammar) {
    prefixes_.rules.push_back({"Prefix", {"PrefixS"}});
    for (const ToyGrammar::Rule& rule : grammar.rules) {
      prefixes_.rules.push_back(rule);
      for (auto last = rule.body.begin(); last != rule.body.end(); ++last) {
        Words body(rule.body.begin(), last);
        body.push_back((*last)[0] >= 'a' ? *last : "Prefix" + *last);
        prefixes_.rules.push_back({"Prefix" + rule.head, body});
      }
    }
  }

  bool is_sentence(const Words& words) const { return naive_parse(grammar_, words).accepted; }
  bool is_prefix(const Words& words) {
    const auto [known, is_new] = known_.try_emplace(words, true);
    if (is_new && !words.empty()) known->second = naive_parse(prefixes_, words).accepted;
    return known->second;
  }
  Words next(const Words& words) {
    Words allowed;
    for (const char* word : {"a", "b", "c"}) {
      Words longer = words;
      longer.emplace_back(word);
      if (is_prefix(longer)) allowed.emplace_back(word);
    }
    return allowed;
  }

 private:
  ToyGrammar grammar_;
  ToyGrammar prefixes_;
  std::map<Words, bool> known_;
};

/// Whether every nonterminal derives some words. The compiler drops the rules of one that does not.
inline bool is_productive(const ToyGrammar& grammar) {
  std::set<std::string> productive{"a", "b", "c"};
  const auto derives = [&](const ToyGrammar::Rule& rule) {
    return std::ranges::all_of(rule.body, [&](const auto& s) { return productive.contains(s); });
  };
  for (std::size_t round = 0; round < 4; ++round) {
    for (const ToyGrammar::Rule& rule : grammar.rules) {
      if (derives(rule)) productive.insert(rule.head);
    }
  }
  return std::ranges::all_of(grammar.rules, derives);
}

template <class Word>
Words texts(const std::vector<Word>& words) {
  Words result;
  for (const Word& word : words) result.push_back(word.text);
  return result;
}

}  // namespace espalier::test
