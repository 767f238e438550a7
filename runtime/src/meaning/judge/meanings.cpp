#include "judge/meanings.hpp"

#include <algorithm>
#include <cmath>

namespace espalier::detail {

Meanings::Meanings(bool grammar_has_tags, const ParseOptions& options)
    : grammar_has_tags_(grammar_has_tags),
      given_(options.reliability && options.reliability->meaning ? &options.reliability->meaning
                                                                 : nullptr) {}

std::string Meanings::of(const Sentence& sentence) const {
  std::string text;
  if (given_ != nullptr) {
    try {
      return (*given_)(sentence);
    } catch (const Error&) {
      text.push_back(
          '?');  // a rival whose script fails must not cost the utterance; its tags stand in
    }
  }
  for (const Span& tag : tags(sentence)) text.append(tag.name).push_back('\0');
  if (grammar_has_tags_) return text;
  for (const Word& word : sentence.words) text.append(word.text).push_back('\0');
  return text;
}

void Rivals::add(Rival rival) {
  const auto known = std::ranges::find(rivals_, rival.meaning, &Rival::meaning);
  if (known == rivals_.end()) return rivals_.push_back(std::move(rival));
  if (rival.log_odds > known->log_odds) *known = std::move(rival);
}

double Rivals::share(const std::string& meaning, double log_odds) const {
  const auto own = std::ranges::find(rivals_, meaning, &Rival::meaning);
  if (own != rivals_.end()) log_odds = own->log_odds;
  double others = 0;
  for (const Rival& rival : rivals_)
    others += rival.meaning == meaning ? 0 : std::exp(rival.log_odds - log_odds);
  return 1 / (1 + others);
}

const Sentence* Rivals::strongest_against(const std::string& meaning) const {
  const Rival* best = nullptr;
  for (const Rival& rival : rivals_) {
    if (rival.meaning != meaning && (best == nullptr || rival.log_odds > best->log_odds))
      best = &rival;
  }
  return best == nullptr ? nullptr : best->sentence;
}

}  // namespace espalier::detail
