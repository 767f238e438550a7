#include "judge/meanings.hpp"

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
      // A rival whose script fails must not cost the utterance; its tags stand in.
      text.push_back('?');
    }
  }
  for (const Span& tag : tags(sentence)) text.append(tag.name).push_back('\0');
  if (grammar_has_tags_) return text;
  for (const Word& word : sentence.words) text.append(word.text).push_back('\0');
  return text;
}

}  // namespace espalier::detail
