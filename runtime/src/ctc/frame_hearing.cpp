#include "ctc/frame_hearing.hpp"

#include <algorithm>
#include <cmath>

namespace espalier::detail {

FrameListener::FrameListener(Alphabet& alphabet, SpokenLanguage& language)
    : alphabet_(alphabet), language_(language) {
  if (!alphabet.are_phones()) return;
  std::vector<std::string> words = language.small_numbers();
  for (std::string& word : language.function_words().decisive_words())
    words.push_back(std::move(word));
  for (const std::string& word : words) {
    for (Units& phones : alphabet.spell(word)) by_phones_.try_emplace(std::move(phones), word);
  }
}

/// "to" in the sentence sounds just like "two", and must not be taken for a number that was lost.
std::string FrameListener::word_of(Transcript::Tokens phones, const Transcript& transcript,
                                   const Sentence& best) {
  Units units;
  for (const Transcript::Token& token : phones) units.push_back(raw(token.sound));
  const auto known = by_phones_.find(units);
  if (known == by_phones_.end()) return '/' + transcript.text(phones) + '/';
  const auto own = std::ranges::find_if(best.words, [&](const Word& word) {
    return std::ranges::count(alphabet_.spell(word.text), units) > 0;
  });
  return own == best.words.end() ? known->second : fold_case(own->text);
}

Hearing FrameListener::hear(const Transcript& transcript, const Sentence& best) {
  Hearing hearing{.kind = Hearing::Kind::frames};
  double sum = 0;
  for (const Transcript::Token& token : transcript.tokens()) sum -= token.score;
  hearing.surprise =
      sum / static_cast<double>(std::max<std::size_t>(transcript.tokens().size(), 1));
  for (const Transcript::Tokens word : transcript.words_between(0, UINT32_MAX)) {
    const double support =
        std::exp(std::ranges::min_element(word, {}, &Transcript::Token::score)->score);
    if (alphabet_.are_phones()) {
      hearing.first_choice.push_back({word_of(word, transcript, best), support});
      continue;
    }
    for (std::string& part : language_.words_of(transcript.text(word)))
      hearing.first_choice.push_back({std::move(part), support});
  }
  return hearing;
}

}  // namespace espalier::detail
