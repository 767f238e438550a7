#include "ctc/transcript.hpp"

#include <algorithm>
#include <utility>

#include "language/segments.hpp"

namespace espalier::detail {

void Transcript::restart(const Alphabet& alphabet) {
  alphabet_ = &alphabet;
  tokens_.clear();
  previous_ = alphabet.blank();
  is_after_break_ = true;
}

Transcript::Step Transcript::add(std::span<const float> scores, float top, std::uint32_t frame) {
  if (scores[raw(previous_)] == top) {
    if (!alphabet_->text(previous_).empty())
      tokens_.back().score = std::max(tokens_.back().score, top);
    return {false, false};
  }
  const Sound token = previous_ =
      static_cast<Sound>(std::ranges::find(scores, top) - scores.begin());
  const bool is_new = !alphabet_->text(token).empty();
  const bool is_after_end =
      is_new && !tokens_.empty() && alphabet_->ends_word(tokens_.back().sound);
  const bool breaks = alphabet_->begins_word(token) || is_after_end;
  is_after_break_ |= breaks;
  if (is_new) tokens_.push_back({frame, token, top, std::exchange(is_after_break_, false)});
  return {is_new, breaks};
}

Transcript::Tokens Transcript::between(std::uint32_t first, std::uint32_t last) const {
  return {std::ranges::lower_bound(tokens_, first, {}, &Token::frame),
          std::ranges::lower_bound(tokens_, last, {}, &Token::frame)};
}

std::vector<Transcript::Tokens> Transcript::words_between(std::uint32_t first,
                                                          std::uint32_t last) const {
  static const Language kAny;
  std::vector<Tokens> words;
  for (Tokens rest = between(first, last); !rest.empty();) {
    const Tokens word(rest.begin(), std::ranges::find(rest.subspan(1), true, &Token::begins_word));
    if (alphabet_->are_phones() || !said_words(text(word), kAny).empty()) words.push_back(word);
    rest = rest.subspan(word.size());
  }
  return words;
}

std::string Transcript::text(Tokens tokens) const {
  std::string all;
  for (const Token& token : tokens) all += alphabet_->text(token.sound);
  return all;
}

std::uint32_t Transcript::units(Tokens tokens) const {
  return static_cast<std::uint32_t>(alphabet_->are_phones() ? tokens.size()
                                                            : letters_of(text(tokens)).size());
}

}  // namespace espalier::detail
