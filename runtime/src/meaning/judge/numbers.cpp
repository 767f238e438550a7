#include "judge/numbers.hpp"

#include <algorithm>

namespace espalier::detail {

/// No spaces are kept, since "einundzwanzig" may be written as one word or as three. An article
/// that is a number word too is one just after a number, as in "vingt et un".
void Numbers::extend(Saying& saying, std::string_view form, bool is_from_digits) const {
  for (const std::string& word : language_.words_of(form)) {
    if (is_from_digits || language_.is_number(word) || language_.is_sign(word) ||
        (saying.words_since <= 1 && language_.is_article_and_number(word))) {
      if (!saying.text.empty() && saying.words_since > 0) saying.text += kBreak;
      saying.text += word;
      saying.words_since = 0;
    } else if (!saying.text.empty() &&
               !language_.function_words().is(word, FunctionWords::Class::filler)) {
      ++saying.words_since;
    }
  }
}

/// Past `kMost` ways, only the more usual are kept. That can only make two runs disagree.
void Numbers::add(std::string_view word, bool is_from_digits) {
  constexpr std::size_t kMost = 64;
  const bool has_digits = has_digit(word);
  std::vector<Saying> longer;
  for (const std::string& form : language_.spoken_forms(word)) {
    for (Saying saying : sayings_) {
      extend(saying, form, is_from_digits || has_digits);
      if (longer.size() < kMost && std::ranges::count(longer, saying) == 0)
        longer.push_back(std::move(saying));
    }
  }
  if (longer.empty()) return;
  const std::size_t before = size();
  sayings_ = std::move(longer);
  if (has_digits) {
    digits_ += word;
  } else {
    has_words_ |= size() > before;
  }
}

std::size_t Numbers::size() const { return sayings_[0].text.size(); }

bool Numbers::agrees_with(const Numbers& other) const {
  if (!has_words_ && !other.has_words_ && digits_ == other.digits_) return true;
  return std::ranges::any_of(sayings_, [&](const Saying& own) {
    return std::ranges::count(other.sayings_, own.text, &Saying::text) > 0;
  });
}

}  // namespace espalier::detail
