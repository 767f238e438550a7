// The model's own transcript: the likeliest token of each frame, with repeats and blanks removed
// (greedy decoding). A wildcard takes its words, and the judge compares a sentence with them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ctc/alphabet.hpp"

namespace espalier::detail {

class Transcript {
 public:
  struct Token {
    std::uint32_t frame;  ///< Its first.
    Sound sound;
    float score;  ///< Its best log probability.
    bool begins_word;
  };
  using Tokens = std::span<const Token>;

  /// What a frame did to the transcript.
  struct Step {
    bool is_new;  ///< It added a token that has a text.
    bool breaks;  ///< It ended the word before it.
  };

  /// Refers to the alphabet until the next call.
  void restart(const Alphabet& alphabet);
  void clear() { tokens_.clear(); }
  /// `top` is the frame's highest score.
  Step add(std::span<const float> scores, float top, std::uint32_t frame);

  Tokens tokens() const { return tokens_; }
  /// The tokens from frame `first` up to `last`.
  Tokens between(std::uint32_t first, std::uint32_t last) const;
  /// The same, cut where words begin. Marks are no words.
  std::vector<Tokens> words_between(std::uint32_t first, std::uint32_t last) const;
  std::string text(Tokens tokens) const;
  /// Phones or letters, as a word's spelling counts them.
  std::uint32_t units(Tokens tokens) const;

  std::size_t bytes() const { return tokens_.size() * sizeof(Token); }

 private:
  const Alphabet* alphabet_ = nullptr;
  std::vector<Token> tokens_;
  Sound previous_{};
  bool is_after_break_ = true;
};

}  // namespace espalier::detail
