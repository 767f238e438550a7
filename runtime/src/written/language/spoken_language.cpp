#include "language/spoken_language.hpp"

#include <algorithm>

#include "text/affix.hpp"

namespace espalier::detail {

SpokenLanguage::SpokenLanguage(const TableData& table)
    : verbalizer_(Language(section(table.sections, kLanguageSection))),
      function_words_(verbalizer_.language()) {}

std::vector<std::string> SpokenLanguage::words_of(std::string_view text) const {
  return said_words(without_joiners(text), verbalizer_.language());
}

std::vector<std::string> SpokenLanguage::spoken_forms(std::string_view grammar_word) {
  const Language& language = verbalizer_.language();
  segments_.assign(without_joiners(grammar_word), language);
  if (segments_.size() == 0) return {};
  if (segments_.size() == 1 && segments_.is(0, Segment::Kind::letters) &&
      !verbalizer_.may_have_phrases(segments_)) {
    return {std::string(segments_.folded(0))};
  }
  return verbalizer_.forms_of(segments_, Verbalizer::Breadth::usual);
}

bool SpokenLanguage::is_number(std::string_view word) {
  using enum FunctionWords::Class;
  if (function_words_.is(word, number)) return true;
  return verbalizer_.words().is_number(word) && !function_words_.is(word, not_number) &&
         !function_words_.is(word, article);
}

bool SpokenLanguage::is_article_and_number(std::string_view word) {
  return function_words_.is(word, FunctionWords::Class::article) &&
         verbalizer_.words().is_number(word);
}

bool SpokenLanguage::is_one(std::string_view word) {
  return std::ranges::count(verbalizer_.words().cardinals("1"), word) > 0;
}

bool SpokenLanguage::is_point(std::string_view word) {
  return std::ranges::count(verbalizer_.words().point(), word) > 0;
}

bool SpokenLanguage::is_sign(std::string_view word) {
  return std::ranges::count(verbalizer_.words().minus(), word) > 0 || is_point(word);
}

std::vector<std::string> SpokenLanguage::small_numbers() {
  std::vector<std::string> words;
  for (int value = 0; value <= 100; ++value) {
    for (const std::string& form : verbalizer_.words().cardinals(std::to_string(value))) {
      for (std::string& word : words_of(form)) {
        if (is_number(word) && std::ranges::count(words, word) == 0)
          words.push_back(std::move(word));
      }
    }
  }
  return words;
}

}  // namespace espalier::detail
