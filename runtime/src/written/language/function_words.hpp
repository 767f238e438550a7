// A language's small words, by what they do to a command: negate it, make it a question, or
// nothing.
//
// They come from the language's file in runtime/languages, whose README gives the format. Every
// word here is folded, as `said_words` gives it.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "language/language.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

class FunctionWords {
 public:
  enum class Class : std::uint8_t {
    negation,
    exception,
    question,
    subject,
    article,
    preposition,
    filler,
    number,
    not_number,
  };
  using Words = std::span<const std::string>;

  /// Empty for a language that has no file.
  explicit FunctionWords(const Language& language);
  /// Throws `Error` for a line with no known key.
  FunctionWords(const LanguageFile& file, const Language& language);

  bool empty() const { return !has_lines_; }
  bool is(std::string_view word, Class kind) const;
  /// Whether it is an article, a preposition or a filler.
  bool is_minor(std::string_view word) const;
  /// How many times the words hold an entry of the class, which may be a run of several.
  std::size_t count(Words words, Class kind) const;
  /// The negations, question words, subjects and opposites that are listed as whole words.
  std::vector<std::string> decisive_words() const;

  /// "on" and "off"; "lock" and "unlocks"; "increase" and "decrease".
  bool are_opposites(std::string_view a, std::string_view b) const;
  /// "unlocked" for "unlock".
  bool is_statement_form(std::string_view word, std::string_view verb) const;
  bool is_stock_phrase(Words sentence) const;

 private:
  /// Words in a row, or the start or the end of some.
  struct Pattern {
    std::vector<std::string> words;
    bool is_open_before = false;
    bool is_open_after = false;
  };
  struct Entries {
    Vocabulary whole;
    std::vector<Pattern> patterns;
  };
  static constexpr std::size_t kClasses = static_cast<std::size_t>(Class::not_number) + 1;

  static Pattern pattern_of(std::string_view text, const Language& language);
  static bool begins(Words words, const Pattern& pattern);
  const Entries& of(Class kind) const { return classes_[static_cast<std::size_t>(kind)]; }
  bool add_line(std::string_view key, std::string_view rest, const Language& language);
  bool is_negated_form(std::string_view word, std::string_view other) const;

  std::array<Entries, kClasses> classes_;
  std::vector<std::string> negating_prefixes_;
  std::vector<std::string> negating_endings_;
  std::vector<std::string> statement_endings_;
  std::vector<std::vector<std::string>> opposites_;  // each entry with its words run together
  std::vector<Pattern> stock_phrases_;
  bool has_lines_;
};

}  // namespace espalier::detail
