// Answers the runtime's questions about a language from ICU's data, which is Unicode's CLDR.
#include <unicode/dtfmtsym.h>
#include <unicode/numberformatter.h>
#include <unicode/rbnf.h>
#include <unicode/uchar.h>
#include <unicode/ures.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "numbers/icu_module.hpp"

namespace {

using icu::UnicodeString;
using Texts = std::vector<UnicodeString>;

/// Whether the language has data of its own in this package, where ICU would use the host's.
bool has_data(const char* package, const icu::Locale& locale) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUResourceBundlePointer bundle(ures_open(package, locale.getName(), &status));
  return U_SUCCESS(status) != 0 && status != U_USING_DEFAULT_WARNING;
}

bool has_any(const UnicodeString& text, UBool (*is_of_class)(UChar32)) {
  for (std::int32_t i = 0; i < text.length(); ++i) {
    if (is_of_class(text.char32At(i)) != 0) return true;
  }
  return false;
}

bool has_letters(const UnicodeString& text) { return has_any(text, u_isalpha); }
bool has_digits(const UnicodeString& text) { return has_any(text, u_isdigit); }

class Speller {
 public:
  explicit Speller(const icu::Locale& locale) : locale_(locale) {
    if (!has_data(U_ICUDATA_NAME "-rbnf", locale)) return;
    UErrorCode status = U_ZERO_ERROR;
    rules_ = std::make_unique<icu::RuleBasedNumberFormat>(icu::URBNF_SPELLOUT, locale, status);
    for (std::int32_t i = 0; U_SUCCESS(status) != 0 && i < rules_->getNumberOfRuleSetNames(); ++i) {
      const UnicodeString name = rules_->getRuleSetName(i);
      (name.indexOf(u"ordinal") >= 0 ? ordinal_sets_
       : name.indexOf(u"year") >= 0  ? year_sets_
                                     : cardinal_sets_)
          .push_back(name);
    }
    // A name grows with each gender and case that it adds.
    for (Texts* sets : {&cardinal_sets_, &ordinal_sets_}) {
      std::ranges::stable_sort(*sets, {}, [](const UnicodeString& name) { return name.length(); });
    }
  }

  Texts answer(EspalierIcuQuestion question, const char* argument) const {
    switch (question) {
      case EspalierIcuQuestion::cardinal: return spell(cardinal_sets_, argument);
      case EspalierIcuQuestion::ordinal: return spell(ordinal_sets_, argument);
      case EspalierIcuQuestion::year: return spell(year_sets_, argument);
      case EspalierIcuQuestion::unit: return unit_names(argument);
      case EspalierIcuQuestion::months: break;
    }
    return months();
  }

 private:
  Texts spell(const Texts& rule_sets, const char* digits) const {
    double value = 0;
    std::from_chars(digits, digits + std::strlen(digits), value);
    const auto whole = static_cast<std::int64_t>(value);
    Texts forms;
    for (const UnicodeString& set : rule_sets) {
      UErrorCode status = U_ZERO_ERROR;
      icu::FieldPosition anywhere;
      UnicodeString form;
      if (static_cast<double>(whole) == value) {
        rules_->format(whole, set, form, anywhere, status);
      } else {
        rules_->format(value, set, form, anywhere, status);
      }
      // Rules fall back on digits for what they do not cover.
      if (U_SUCCESS(status) != 0 && has_letters(form) && !has_digits(form)) forms.push_back(form);
    }
    return forms;
  }

  /// What stands around amounts of every plural category.
  Texts unit_names(const char* unit) const {
    UErrorCode status = U_ZERO_ERROR;
    const UnicodeString skeleton = UnicodeString(unit, -1, US_INV) + u" unit-width-full-name .#";
    const auto formatter =
        icu::number::NumberFormatter::forSkeleton(skeleton, status).locale(locale_);
    Texts names;
    for (const double amount : {25.0, 1.0, 3.0, 21.0, 11.0, 100.0, 1.5}) {
      const auto formatted = formatter.formatDouble(amount, status);
      UnicodeString name = formatted.toString(status);
      icu::ConstrainedFieldPosition field;
      std::int32_t begin = name.length();
      std::int32_t end = 0;
      while (formatted.nextPosition(field, status) != 0) {
        if (field.getField() != UNUM_INTEGER_FIELD && field.getField() != UNUM_FRACTION_FIELD)
          continue;
        begin = std::min(begin, field.getStart());
        end = std::max(end, field.getLimit());
      }
      if (U_FAILURE(status) != 0 || begin >= end) continue;
      name.removeBetween(begin, end)
          .findAndReplace(u"\u00A0", u" ")
          .findAndReplace(u"\u202F", u" ")
          .trim();
      if (has_letters(name)) names.push_back(name);
    }
    if (std::strncmp(unit, "currency/", std::strlen("currency/")) == 0) add_short_names(names);
    return names;
  }

  /// People say "Dollar" for "US-Dollar", and "dollars" for "dollars des États-Unis".
  static void add_short_names(Texts& names) {
    for (UnicodeString name : Texts(names)) {
      name.findAndReplace(u"-", u" ");
      if (name.indexOf(u' ') < 0) continue;
      names.emplace_back(name, 0, name.indexOf(u' '));
      names.emplace_back(name, name.lastIndexOf(u' ') + 1);
    }
  }

  Texts months() const {
    using Symbols = icu::DateFormatSymbols;
    UErrorCode status = U_ZERO_ERROR;
    const Symbols symbols(locale_, status);
    Texts names;
    if (U_FAILURE(status) != 0) return names;
    for (const Symbols::DtContextType context : {Symbols::FORMAT, Symbols::STANDALONE}) {
      std::int32_t count = 0;
      const UnicodeString* first = symbols.getMonths(count, context, Symbols::WIDE);
      std::copy_if(first, first + count, std::back_inserter(names),
                   [](const UnicodeString& name) { return !has_digits(name); });
    }
    return names;
  }

  icu::Locale locale_;
  std::unique_ptr<icu::RuleBasedNumberFormat> rules_;
  Texts cardinal_sets_;
  Texts ordinal_sets_;
  Texts year_sets_;
};

void* open_speller(const char* language) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Locale locale = icu::Locale::forLanguageTag(language, status);
  return U_SUCCESS(status) != 0 && has_data(nullptr, locale) ? new Speller(locale) : nullptr;
}

void close_speller(void* opened) { delete static_cast<Speller*>(opened); }

void ask_speller(void* opened, EspalierIcuQuestion question, const char* argument, void* context,
                 void (*take)(void*, const char*, std::size_t)) {
  for (const UnicodeString& text : static_cast<Speller*>(opened)->answer(question, argument)) {
    std::string bytes;
    text.toUTF8String(bytes);
    take(context, bytes.data(), bytes.size());
  }
}

}  // namespace

extern "C" [[gnu::visibility("default")]] const EspalierIcu espalier_icu{
    open_speller, close_speller, ask_speller};
