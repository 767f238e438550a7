// A language's words for numbers, units and months: built in for English, and otherwise from ICU's
// spell-out rules, which are loaded at the first question. Without them every answer is empty.
//
// Words are parted by spaces or hyphens, and the parts of a compound by soft hyphens.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "language/language.hpp"
#include "numbers/icu_module.hpp"
#include "numbers/units.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

inline constexpr std::string_view kSoftHyphen = "\xC2\xAD";

/// Ways to say one thing, the usual ones first.
using Forms = std::vector<std::string>;

/// The forms in a text with "|" between them.
Forms split_forms(std::string_view text);

/// Whether the ICU module is there. This loads it.
bool has_icu();

class NumberWords {
 public:
  /// The most digits of a number that is said as a whole.
  static constexpr std::size_t kLongest = 15;

  struct Value {
    std::uint32_t amount = 0;  ///< At most a billion.
    bool is_ordinal = false;
  };

  explicit NumberWords(Language language) : language_(std::move(language)) {}
  const Language& language() const { return language_; }
  bool can_spell() { return !cardinals("1").empty(); }

  /// Of at most `kLongest` digits. Except in English, a cardinal may have a decimal point.
  Forms cardinals(std::string_view digits);
  Forms ordinals(std::string_view digits);
  /// Those that are not also cardinals. English has none: its years are said as pairs of digits.
  Forms years(std::string_view digits);
  Forms minus();
  Forms point();
  Forms names(const Unit& unit);

  /// These take a folded word.
  bool is_month(std::string_view word);
  bool is_number(std::string_view word);
  /// Of a word for a number below 100, a round hundred or a power of ten; else 0.
  Value value_of(std::string_view word);

  /// Whether the words for two numbers below 100, in this order, say a third: French 4 and 20.
  bool make_one_number(std::uint32_t first, std::uint32_t second);

 private:
  const Forms& ask(EspalierIcuQuestion question, std::string_view argument);
  Forms around_three(std::string_view number);
  void learn_number_words();
  void learn_value(std::string_view form, Value value);
  Forms unspaced_cardinals(std::uint32_t value);

  Language language_;
  bool has_tried_icu_ = false;
  std::shared_ptr<void> icu_;
  std::unordered_map<std::string, Forms> answers_;
  Vocabulary months_;
  Vocabulary number_words_;
  std::unordered_map<std::string, Value> values_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, bool> joined_pairs_;
};

}  // namespace espalier::detail
