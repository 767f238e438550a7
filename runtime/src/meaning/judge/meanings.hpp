// When two sentences mean the same, and how the meanings of one utterance share its probability.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "espalier/options.hpp"
#include "espalier/result.hpp"

namespace espalier::detail {

class Meanings {
 public:
  /// Refers to the options.
  Meanings(bool grammar_has_tags, const ParseOptions& options);

  /// If so, any two distinct sentences are rivals, and no two trees of one sentence are.
  bool are_words() const { return !grammar_has_tags_ && given_ == nullptr; }
  std::string of(const Sentence& sentence) const;
  /// Whether the caller gave the function, which may then quote words, as a slot does.
  bool are_given() const { return given_ != nullptr; }

 private:
  bool grammar_has_tags_;
  const std::function<std::string(const Sentence&)>* given_;
};

/// A softmax over meanings. Each counts by its best sentence, since many wordings of a meaning are
/// no more evidence for it than one.
class Rivals {
 public:
  struct Rival {
    std::string meaning;
    double log_odds;
    const Sentence* sentence;
  };

  /// Refers to the sentence.
  void add(Rival rival);
  /// The share of a sentence's meaning, whether or not the sentence was added.
  double share(const std::string& meaning, double log_odds) const;
  /// The best sentence of another meaning, or null.
  const Sentence* strongest_against(const std::string& meaning) const;

 private:
  std::vector<Rival> rivals_;
};

}  // namespace espalier::detail
