// A naive parser to compare with. It shares nothing with the engine: it lists a lattice's paths,
// tries every rule on every split of every span, and repeats until nothing changes.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "espalier/lattice.hpp"

namespace espalier::test {

using Words = std::vector<std::string>;

/// Words are lower case and nonterminals upper case. The first rule's head is the start.
struct ToyGrammar {
  struct Rule {
    std::string head;
    Words body;
    double probability = 1;
  };
  std::vector<Rule> rules;

  /// In NLTK's syntax.
  std::string text() const;
};

struct ToyModel {
  struct Entry {
    double log10_probability = 0;
    double log10_backoff = 0;
  };
  std::size_t order = 0;
  std::map<Words, Entry> ngrams;

  std::string arpa() const;
  /// A natural log, from <s> and with </s>.
  double score(const Words& sentence) const;
};

/// An acyclic graph of words; its edges lead upward from node 0.
struct Edge {
  std::uint32_t from;
  std::uint32_t to;
  std::string word;
};

/// A rule used over a span: the nodes are its start, the splits between its symbols, and its end.
struct RuleUse {
  std::string head;
  Words body;
  std::vector<std::uint32_t> nodes;
  auto operator<=>(const RuleUse&) const = default;
};

/// Every use of a rule in some tree from node 0 to `end`: the forest, unpacked by one level.
std::set<RuleUse> naive_forest(const ToyGrammar& grammar, const std::vector<Edge>& edges,
                               std::uint32_t end);

struct Verdict {
  bool accepted = false;
  double weight = 0;                   ///< Of the best tree, as a natural log.
  std::optional<std::uint64_t> trees;  ///< Nothing if they are without end.
};
Verdict naive_parse(const ToyGrammar& grammar, const Words& sentence);

struct Path {
  Words words;
  double acoustic = 0;
  double language = 0;
  std::vector<std::uint32_t> arcs;
};
std::vector<Path> all_paths(const Lattice& lattice);

struct Skipping {
  Path path;  ///< With the words that are left.
  std::uint32_t hesitations = 0;
};
/// Each path, in each way to leave out whole hesitations, whose words are parted by spaces.
std::vector<Skipping> all_skippings(const std::vector<Path>& paths, const Words& hesitations);

}  // namespace espalier::test
