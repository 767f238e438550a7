#include "language/function_words.hpp"

#include <algorithm>

#include "espalier/error.hpp"
#include "language/segments.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

const LanguageFile& file_of(const Language& language) {
  if (language.primary == "cmn") return LanguageFile::of("zh");
  return language.primary == "iw" ? LanguageFile::of("he") : *language.file;
}

/// In bytes. Shorter stems match by chance: "it" would be the opposite of "unit".
constexpr std::size_t kShortestStem = 3;

/// Whether they are one word but for a short ending: "lock" and "locks", "close" and "closing".
bool have_one_stem(std::string_view a, std::string_view b) {
  constexpr std::size_t kLongestEnding = 3;
  const auto common = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  const std::size_t after_a = characters_in(a.substr(common));
  const std::size_t after_b = characters_in(b.substr(common));
  return common >= kShortestStem && std::min(after_a, after_b) <= 1 &&
         std::max(after_a, after_b) <= kLongestEnding;
}

bool is_with_ending(std::string_view word, std::string_view stem, FunctionWords::Words endings) {
  return word.size() > stem.size() && word.starts_with(stem) &&
         std::ranges::count(endings, word.substr(stem.size())) > 0;
}

}  // namespace

FunctionWords::FunctionWords(const Language& language)
    : FunctionWords(file_of(language), language) {}

FunctionWords::FunctionWords(const LanguageFile& file, const Language& language)
    : has_lines_(!file.function_words.empty()) {
  for (const auto& [key, words, number] : file.function_words) {
    if (add_line(key, words, language)) continue;
    throw Error(Error::Kind::malformed, {language.primary + ".txt", number},
                "this line has no known key, or no words; write one such as `negations: not`");
  }
}

FunctionWords::Pattern FunctionWords::pattern_of(std::string_view text, const Language& language) {
  Pattern pattern{{}, text.starts_with('*'), text.ends_with('*')};
  text.remove_prefix(pattern.is_open_before ? 1 : 0);
  text.remove_suffix(pattern.is_open_after && !text.empty() ? 1 : 0);
  pattern.words = said_words(text, language);
  if (text.ends_with('\'') && pattern.is_open_after && !pattern.words.empty())
    pattern.words.back() += '\'';
  return pattern;
}

bool FunctionWords::add_line(std::string_view key, std::string_view rest,
                             const Language& language) {
  static constexpr std::array<std::string_view, kClasses> kKeys{
      "negations",    "exceptions", "questions", "subjects",   "articles",
      "prepositions", "fillers",    "numbers",   "not-numbers"};
  if (const auto* found = std::ranges::find(kKeys, key); found != kKeys.end()) {
    Entries& entries = classes_[found - kKeys.begin()];
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      // Folding every word would cost more at start-up than reading the whole file does.
      if (std::ranges::all_of(word, [](char c) { return c >= 'a' && c <= 'z'; })) {
        entries.whole.add(word);
        continue;
      }
      Pattern pattern = pattern_of(word, language);
      if (pattern.words.size() == 1 && !pattern.is_open_before && !pattern.is_open_after) {
        entries.whole.add(pattern.words[0]);
      } else if (!pattern.words.empty()) {
        entries.patterns.push_back(std::move(pattern));
      }
    }
    return true;
  }
  if (key == "stock-phrase") {
    rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    return !stock_phrases_.emplace_back(pattern_of(rest, language)).words.empty();
  }
  std::vector<std::string>* list = key == "negating-prefixes"   ? &negating_prefixes_
                                   : key == "negating-endings"  ? &negating_endings_
                                   : key == "statement-endings" ? &statement_endings_
                                   : key == "opposites"         ? &opposites_.emplace_back()
                                                                : nullptr;
  if (list == nullptr) return false;
  for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
    std::string& whole = list->emplace_back();
    for (const std::string& part : said_words(word, language)) whole += part;
  }
  return true;
}

bool FunctionWords::begins(Words words, const Pattern& pattern) {
  if (words.size() < pattern.words.size()) return false;
  if (pattern.words.size() > 1)
    return std::ranges::equal(words.first(pattern.words.size()), pattern.words);
  const std::string& part = pattern.words[0];
  if (pattern.is_open_before && pattern.is_open_after)
    return words[0].find(part) != std::string::npos;
  return pattern.is_open_before ? words[0].ends_with(part) : words[0].starts_with(part);
}

bool FunctionWords::is(std::string_view word, Class kind) const {
  return count(std::array{std::string(word)}, kind) > 0;
}

bool FunctionWords::is_minor(std::string_view word) const {
  return is(word, Class::article) || is(word, Class::preposition) || is(word, Class::filler);
}

std::size_t FunctionWords::count(Words words, Class kind) const {
  const Entries& entries = of(kind);
  std::size_t found = 0;
  for (; !words.empty(); words = words.subspan(1)) {
    const auto is_here = [&](const Pattern& pattern) { return begins(words, pattern); };
    if (entries.whole.find_exact(words[0]) || std::ranges::any_of(entries.patterns, is_here))
      ++found;
  }
  return found;
}

std::vector<std::string> FunctionWords::decisive_words() const {
  std::vector<std::string> words;
  for (const Class kind : {Class::negation, Class::exception, Class::question, Class::subject}) {
    const Vocabulary& listed = of(kind).whole;
    for (std::uint32_t i = 0; i < listed.size(); ++i) words.emplace_back(listed[i]);
  }
  for (const std::vector<std::string>& group : opposites_)
    words.insert(words.end(), group.begin(), group.end());
  return words;
}

/// Whether `word` has a negating prefix or ending, and `other` has the same stem with none or with
/// another prefix.
bool FunctionWords::is_negated_form(std::string_view word, std::string_view other) const {
  if (is_with_ending(word, other, negating_endings_)) return true;
  return std::ranges::any_of(negating_prefixes_, [&](const std::string& prefix) {
    if (!word.starts_with(prefix) || have_one_stem(word, other)) return false;
    const std::string_view stem = word.substr(prefix.size());
    const auto is_other_prefix = [&](const std::string& rival) {
      return rival != prefix && stem.size() > kShortestStem && other.starts_with(rival) &&
             have_one_stem(stem, other.substr(rival.size()));
    };
    return have_one_stem(stem, other) || std::ranges::any_of(negating_prefixes_, is_other_prefix);
  });
}

bool FunctionWords::are_opposites(std::string_view a, std::string_view b) const {
  const auto has_both = [&](const std::vector<std::string>& group) {
    return std::ranges::count(group, a) > 0 && std::ranges::count(group, b) > 0;
  };
  return a != b && (std::ranges::any_of(opposites_, has_both) || is_negated_form(a, b) ||
                    is_negated_form(b, a));
}

bool FunctionWords::is_statement_form(std::string_view word, std::string_view verb) const {
  if (verb.size() < kShortestStem || !word.starts_with(verb)) return false;
  // "stopped" doubles its last letter.
  const bool is_doubled = word.size() > verb.size() && word[verb.size()] == verb.back();
  return is_with_ending(word, verb, statement_endings_) ||
         (is_doubled && is_with_ending(word, word.substr(0, verb.size() + 1), statement_endings_));
}

bool FunctionWords::is_stock_phrase(Words sentence) const {
  return std::ranges::any_of(stock_phrases_, [&](const Pattern& phrase) {
    const std::size_t size = phrase.words.size();
    return (phrase.is_open_after ? sentence.size() >= size : sentence.size() == size) &&
           std::ranges::equal(sentence.first(size), phrase.words);
  });
}

}  // namespace espalier::detail
