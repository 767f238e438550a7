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
    for (Units& phones : alphabet.spell(word)) {
      // A model's stray boundaries often leave one phone by itself.
      if (phones.size() > 1) by_phones_.try_emplace(std::move(phones), word);
    }
  }
}

/// The sentence's own words come first: its "to" sounds just like "two", and must not be taken for
/// a number that was lost.
Hearing FrameListener::hear(const Transcript& transcript, const Sentence& best) {
  Hearing hearing{.kind = Hearing::Kind::frames};
  std::map<Units, std::string> own;
  for (const Word& word :
       alphabet_.are_phones() ? std::span(best.words) : std::span<const Word>()) {
    for (Units& phones : alphabet_.spell(word.text))
      own.try_emplace(std::move(phones), fold_case(word.text));
  }
  const auto name_of = [&](Transcript::Tokens word) {
    Units phones;
    for (const Transcript::Token& token : word) phones.push_back(raw(token.sound));
    for (const std::map<Units, std::string>* names : {&own, &by_phones_}) {
      if (const auto found = names->find(phones); found != names->end()) return found->second;
    }
    return '/' + transcript.text(word) + '/';
  };
  double sum = 0;
  for (const Transcript::Token& token : transcript.tokens()) sum -= token.score;
  hearing.mean_surprisal =
      sum / static_cast<double>(std::max<std::size_t>(transcript.tokens().size(), 1));
  for (const Transcript::Tokens word : transcript.words_between(0, UINT32_MAX)) {
    const double support =
        std::exp(std::ranges::min_element(word, {}, &Transcript::Token::score)->score);
    if (alphabet_.are_phones()) {
      hearing.first_choice.push_back({name_of(word), support});
      continue;
    }
    for (std::string& part : language_.words_of(transcript.text(word)))
      hearing.first_choice.push_back({std::move(part), support});
  }
  return hearing;
}

}  // namespace espalier::detail
