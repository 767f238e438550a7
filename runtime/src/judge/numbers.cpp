#include "judge/numbers.hpp"

#include <algorithm>

namespace espalier::detail {
namespace {

std::string_view without_breaks(std::string_view saying, char mark) {
  if (saying.starts_with(mark)) saying.remove_prefix(1);
  if (saying.ends_with(mark)) saying.remove_suffix(1);
  return saying;
}

}  // namespace

/// No spaces are kept, since "einundzwanzig" may be written as one word or as three.
void Numbers::extend(Saying& saying, std::string_view form, bool is_from_digits) const {
  for (const std::string& word : language_.words_of(form)) {
    if (is_from_digits || language_.is_number(word) || language_.is_sign(word)) {
      saying += word;
    } else if (!saying.ends_with(kBreak) &&
               !language_.function_words().is(word, FunctionWords::Class::filler)) {
      saying += kBreak;
    }
  }
}

/// Past `kMost` ways, only the more usual are kept. That can only make two runs disagree.
void Numbers::add(std::string_view word, bool is_from_digits) {
  constexpr std::size_t kMost = 64;
  const bool has_digits = std::ranges::any_of(word, is_digit);
  std::vector<Saying> longer;
  for (const std::string& form : language_.spoken_forms(word)) {
    for (Saying saying : sayings_) {
      extend(saying, form, is_from_digits || has_digits);
      if (longer.size() < kMost && std::ranges::count(longer, saying) == 0)
        longer.push_back(std::move(saying));
    }
  }
  if (longer.empty()) return;
  const std::size_t before = without_breaks(sayings_[0], kBreak).size();
  sayings_ = std::move(longer);
  if (has_digits) {
    digits_ += word;
  } else {
    has_words_ |= without_breaks(sayings_[0], kBreak).size() > before;
  }
}

bool Numbers::empty() const { return without_breaks(sayings_[0], kBreak).empty(); }

bool Numbers::agrees_with(const Numbers& other) const {
  if (!has_words_ && !other.has_words_ && digits_ == other.digits_) return true;
  return std::ranges::any_of(sayings_, [&](const Saying& own) {
    return std::ranges::any_of(other.sayings_, [&](const Saying& theirs) {
      return without_breaks(own, kBreak) == without_breaks(theirs, kBreak);
    });
  });
}

}  // namespace espalier::detail
