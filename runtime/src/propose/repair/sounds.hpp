// Words as the units that repair compares, and what each edit of those units costs.
//
// With a lexicon or eSpeak NG the units are phones, less their stress; else they are letters.
// Spaces are no unit, since recognisers part words wrongly.
#pragma once

#include <optional>

#include "espalier/options.hpp"
#include "language/spoken_language.hpp"
#include "lexicon/phonemizer.hpp"
#include "repair/repair_tuning.hpp"
#include "spelling/speller.hpp"

namespace espalier::detail {

struct EditCosts {
  /// Puts the defaults in.
  EditCosts(const RepairOptions& options, bool by_phones);

  float missing;
  float extra;
  float near;
  float change;
  float wildcard;  ///< For each unit that a wildcard takes.
  double score_weight;
};

class Sounds final : public Speller {
 public:
  /// Refers to the language. Throws `Error` if eSpeak NG is asked for and cannot serve.
  Sounds(const ParseOptions& options, SpokenLanguage& language);

  bool is_for(const ParseOptions& options) const;
  SpokenLanguage& language() const { return language_; }
  bool are_phones() const { return lexicon_ || phonemizer_; }

  /// A word of the grammar, in each of its spoken forms.
  std::vector<Units> spell(std::string_view word) override;
  /// Words parted by spaces, as they stand. There is at least one, which may be empty.
  std::vector<Units> of_words(std::string_view words);

  /// Units of one class are near each other: vowels, stops, fricatives, nasals, approximants.
  std::uint32_t class_of(char32_t unit) const {
    return unit < classes_.size() && classes_[unit] != 0 ? classes_[unit] : kAlone + unit;
  }
  float substitution(char32_t heard, char32_t said, const EditCosts& costs) const {
    return heard == said ? 0 : class_of(heard) == class_of(said) ? costs.near : costs.change;
  }

 private:
  static constexpr std::uint32_t kAlone = 256;

  char32_t add_phone(std::string_view name);
  Units pronounced(std::string_view word);
  std::vector<Units> of_word(std::string_view word);

  std::optional<Lexicon> lexicon_;
  std::optional<Phonemizer> phonemizer_;
  SpokenLanguage& language_;
  bool is_arpabet_ = false;
  Vocabulary phones_;  // a unit is its number here
  Units unstressed_;   // for each of the lexicon's units
  std::vector<std::uint8_t> classes_;
};

}  // namespace espalier::detail
