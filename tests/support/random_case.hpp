// Small grammars, lattices and models from a seed. They are the same on every platform, and dense
// in what is hard: empty rules, cycles, silence, ties, and words that the grammar lacks.
#pragma once

#include <cstdint>
#include <optional>
#include <random>

#include "espalier/options.hpp"
#include "espalier/table.hpp"
#include "support/oracle.hpp"

namespace espalier::test {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}
  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(engine_() % limit); }
  bool one_in(std::uint32_t times) { return below(times) == 0; }
  template <class T>
  const T& pick(const std::vector<T>& values) {
    return values[below(values.size())];
  }

 private:
  std::mt19937 engine_;
};

/// It accepts at least one sentence.
ToyGrammar random_grammar(Dice& dice);
std::vector<Edge> random_edges(Dice& dice, std::uint32_t end);
Lattice random_lattice(Dice& dice);
/// Words and phrases, which often overlap or begin alike.
Words random_hesitations(Dice& dice);

/// A whole parsing problem, with the oracle's view of it.
struct RandomCase {
  explicit RandomCase(std::uint32_t seed);

  /// Without rule weights.
  double score(const Path& path) const;
  double score(const Skipping& way) const;

  struct Reading {
    Path path;
    Verdict verdict;
    double score;  ///< With the weights of its best tree.
  };
  /// The paths that the grammar accepts, best first.
  std::vector<Reading> readings() const;

  Dice dice;
  ToyGrammar grammar;
  Table table;
  Lattice lattice;
  std::optional<ToyModel> model;
  ParseOptions options;
};

}  // namespace espalier::test
