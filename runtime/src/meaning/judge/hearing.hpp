// What the recogniser heard, and how sure it was, with no regard to the grammar.
//
// A word's support is the share of the recogniser's probability that has the word, whatever its
// case, its marks or its place. An n-best list mostly varies those, so `confidence`, which goes by
// exact spellings, would show doubt where there is none.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "espalier/result.hpp"
#include "graph/backward_heuristic.hpp"
#include "language/spoken_language.hpp"
#include "posteriors/posteriors.hpp"

namespace espalier::detail {

struct Hearing {
  enum class Kind : std::uint8_t {
    text,     ///< One text, or a list of a few.
    lattice,  ///< The paths that a recogniser's search kept.
    frames,   ///< CTC posteriors.
  };
  struct Word {
    std::string text;  ///< Folded.
    double support = 1;
  };

  /// The support of a word that a path has `count` times.
  double support(const std::string& word, std::size_t count) const;

  Kind kind = Kind::text;
  const Lattice* lattice = nullptr;  ///< Null for frames.
  bool has_one_path = false;         ///< If so, the next two are left empty.
  std::vector<Word> first_choice;
  std::map<std::string, double> expected;  ///< How often each word is said, on average.
  /// The mean negative log probability of a word, or of a token of frames, if that is known.
  std::optional<double> mean_surprisal;
};

/// The folded words along some arcs.
std::vector<std::string> words_on(const Lattice& lattice, std::span<const std::uint32_t> arcs,
                                  const SpokenLanguage& language);

/// Makes hearings of lattices, and keeps its memory from one to the next.
class Listener {
 public:
  /// The arcs of the best path with no grammar. The lattice must have a path.
  std::vector<std::uint32_t> best_path(const ScoredLattice& lattice, Meter& meter);
  /// The posteriors must be of the lattice, unless that has one path. `best` is the answer, with
  /// its confidence.
  Hearing hear(const ScoredLattice& lattice, const Posteriors& posteriors, const Sentence& best,
               const SpokenLanguage& language, Meter& meter);

  void clear() { heuristic_.clear(); }
  std::size_t bytes() const { return heuristic_.bytes(); }

 private:
  BackwardHeuristic heuristic_;
};

}  // namespace espalier::detail
