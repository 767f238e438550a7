// A language's words for numbers, measures and months. They come from its file, and from ICU's
// spell-out rules, which are loaded at the first question. English needs no ICU.
//
// Words are parted by spaces or hyphens, and the parts of a compound by soft hyphens.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "language/language.hpp"
#include "numbers/icu_module.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {

inline constexpr std::string_view kSoftHyphen = "\xC2\xAD";

/// A unit of measurement or a currency.
struct Measure {
  std::string_view symbol;
  std::string_view icu_name;  ///< Empty if only a language's file can name it.

  bool is_currency() const { return icu_name.starts_with("currency/"); }
};

/// `symbol` is folded, such as "km/h", and must outlive the measure.
inline std::optional<Measure> find_measure(std::string_view symbol, const Language& language) {
  const std::optional<std::string_view> name = language.find("measures", symbol);
  return name ? std::optional(Measure{symbol, *name}) : std::nullopt;
}

/// Whether the ICU module is there. This loads it.
bool has_icu();

class NumberWords {
 public:
  struct Value {
    std::uint32_t amount = 0;  ///< At most a billion.
    bool is_ordinal = false;
  };

  explicit NumberWords(Language language) : language_(std::move(language)) {}
  const Language& language() const { return language_; }
  bool can_spell() { return !cardinals("1").empty(); }

  /// Of at most `kLongestNumber` digits.
  Forms cardinals(std::string_view digits);
  Forms ordinals(std::string_view digits);
  /// Those that are not also cardinals. English has none: its years are said as pairs of digits.
  Forms years(std::string_view digits);
  /// Those with no word for the point, such as Russian's "two whole five tenths".
  Forms decimals(std::string_view number);
  Forms minus();
  Forms point();
  Forms names(const Measure& measure);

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
