// What repair, CTC and the judge need to know of a grammar's language: how its words are said, and
// which words are numbers, negations and the like.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/function_words.hpp"
#include "numbers/verbalizer.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

class SpokenLanguage {
 public:
  explicit SpokenLanguage(const TableData& table);

  /// The grammar's tag, or "en" if it has none.
  const std::string& tag() const { return verbalizer_.language().tag; }
  const FunctionWords& function_words() const { return function_words_; }

  /// A text's words, folded and without marks. Digits stay digits.
  std::vector<std::string> words_of(std::string_view text) const;
  /// How a word of the grammar or of a list is said, as folded words joined by spaces; the usual
  /// way first. Empty for a word that is nothing but marks.
  std::vector<std::string> spoken_forms(std::string_view grammar_word);

  /// Whether a folded word is digits, or a number word that is seldom anything else.
  bool is_number(std::string_view word);
  /// As French "un" is.
  bool is_article_and_number(std::string_view word);
  bool is_one(std::string_view word);
  bool is_point(std::string_view word);
  /// Whether it is a part of a number when it stands beside one: "minus", "point".
  bool is_sign(std::string_view word);
  /// The words for the numbers up to a hundred.
  std::vector<std::string> small_numbers();

 private:
  Verbalizer verbalizer_;
  FunctionWords function_words_;
  Segments segments_;
};

}  // namespace espalier::detail
