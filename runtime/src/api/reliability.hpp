// Reliability: the chance that a sentence's meaning is the one meant.
//
//   reliability = P(this meaning | a sentence of the grammar was said) * P(one was said)
//
// The first factor is the meaning's share of a softmax over the best few sentences. The second is
// a logistic function of how well the sentence fits what was heard, which each kind of input
// judges for itself. docs/reliability.md has the calibration.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "espalier/options.hpp"
#include "espalier/result.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

class Meanings {
 public:
  /// Refers to the options.
  Meanings(bool grammar_has_tags, const ParseOptions& options);

  /// If so, any two distinct sentences are rivals.
  bool are_words() const { return !grammar_has_tags_ && given_ == nullptr; }
  std::string of(const Sentence& sentence) const;

 private:
  bool grammar_has_tags_;
  const std::function<std::string(const Sentence&)>* given_;
};

/// The best sentences of one utterance, as the first factor.
class Rivals {
 public:
  explicit Rivals(const Meanings& meanings) : meanings_(meanings) {}

  void add(const Sentence& sentence, double log_odds);
  /// That of the meaning of a sentence with these odds, whether or not it was added.
  double share(const Sentence& sentence, double log_odds) const;

 private:
  struct Rival {
    std::string meaning;
    double log_odds;
  };

  Meanings meanings_;
  std::vector<Rival> rivals_;
};

/// Whether its scores, if it has any, rank a few texts and are not those of a search's own lattice.
bool is_text(const Lattice& lattice);

/// For a path of a lattice, from its confidences and, if rivals were sought, its meaning's share.
double reliability_of_path(const Sentence& sentence, std::optional<double> share,
                           const Lattice& lattice);

}  // namespace espalier::detail
