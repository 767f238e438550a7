#include "numbers/number_words.hpp"

#include <algorithm>

#include "language/segments.hpp"
#include "numbers/english.hpp"
#include "support/modules.hpp"

namespace espalier::detail {
namespace {

using Question = EspalierIcuQuestion;

const EspalierIcu* icu_module() {
  static const auto* const kModule =
      static_cast<const EspalierIcu*>(find_in_module("libespalier_icu.so", "espalier_icu"));
  return kModule;
}

/// Less the spaces and hyphens at its ends.
std::string_view without_gaps(std::string_view text) {
  for (const std::string_view gap : {std::string_view(" "), std::string_view("-"), kSoftHyphen}) {
    if (text.starts_with(gap)) text.remove_prefix(gap.size());
    if (text.ends_with(gap)) text.remove_suffix(gap.size());
  }
  return text;
}

std::string replaced(std::string text, std::string_view part, std::string_view other) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += other.size()) {
    text.replace(at, part.size(), other);
  }
  return text;
}

/// ICU has the forms of careful writing, and people say more.
void add_everyday_forms(const Language& language, Forms& forms) {
  constexpr std::size_t kHangulBytes = 3;
  const Forms& respelling = language["icu-respelling"];
  for (std::size_t i = 0, count = forms.size(); i < count; ++i) {
    if (respelling.size() == 2) forms[i] = replaced(forms[i], respelling[0], respelling[1]);
    if (language.has("spaced-syllables")) {
      const std::string syllables = replaced(forms[i], " ", "");
      forms[i].clear();
      for (std::size_t at = 0; at < syllables.size(); at += kHangulBytes) {
        forms[i].append(at == 0 ? "" : kSoftHyphen).append(syllables, at, kHangulBytes);
      }
    }
    for (const std::string& conjunction : language["optional-conjunction"]) {
      std::string shorter = replaced(forms[i], " " + conjunction + " ", " ");
      if (shorter != forms[i]) forms.push_back(std::move(shorter));
    }
  }
}

/// "hundert" for "einhundert". `ones` are the forms of 1.
void add_forms_without_one(const Forms& ones, Forms& forms) {
  for (std::size_t i = 0, count = forms.size(); i < count; ++i) {
    const std::size_t gap = std::min(forms[i].find(' '), forms[i].find(kSoftHyphen));
    if (gap == std::string::npos || std::ranges::count(ones, forms[i].substr(0, gap)) == 0)
      continue;
    std::string rest(without_gaps(std::string_view(forms[i]).substr(gap)));
    if (std::ranges::count(forms, rest) == 0) forms.push_back(std::move(rest));
  }
}

}  // namespace

bool has_icu() { return icu_module() != nullptr; }

const Forms& NumberWords::ask(Question question, std::string_view argument) {
  constexpr std::size_t kMostAnswers = 1 << 14;
  static const Forms kNoForms;
  if (language_.is_english) return kNoForms;
  if (!std::exchange(has_tried_icu_, true) && icu_module() != nullptr) {
    void* opened = icu_module()->open(language_.tag.c_str());
    if (opened != nullptr) icu_ = {opened, icu_module()->close};
  }
  if (answers_.size() == kMostAnswers) answers_.clear();
  const auto [found, is_new] =
      answers_.try_emplace(std::string(1, static_cast<char>(question)).append(argument));
  if (is_new && icu_) {
    const auto take = [](void* context, const char* text, std::size_t size) {
      Forms& forms = *static_cast<Forms*>(context);
      if (std::ranges::count(forms, std::string_view(text, size)) == 0)
        forms.emplace_back(text, size);
    };
    icu_module()->ask(icu_.get(), question, found->first.c_str() + 1, &found->second, take);
    if (question == Question::cardinal) add_everyday_forms(language_, found->second);
  }
  return found->second;
}

Forms NumberWords::cardinals(std::string_view digits) {
  if (language_.is_english) return english::cardinals(std::stoull(std::string(digits)));
  Forms forms = ask(Question::cardinal, digits);
  const bool is_whole = digits.find('.') == std::string_view::npos;
  if (digits.starts_with('1') && is_whole && (digits.size() == 3 || digits.size() == 4)) {
    add_forms_without_one(ask(Question::cardinal, "1"), forms);
  }
  return forms;
}

Forms NumberWords::ordinals(std::string_view digits) {
  if (language_.is_english) return english::ordinals(std::stoull(std::string(digits)));
  return ask(Question::ordinal, digits);
}

Forms NumberWords::years(std::string_view digits) {
  Forms forms = ask(Question::year, digits);
  if (forms.empty()) return forms;
  const Forms plain = cardinals(digits);
  std::erase_if(forms,
                [&](const std::string& form) { return std::ranges::count(plain, form) > 0; });
  return forms;
}

Forms NumberWords::decimals(std::string_view number) {
  Forms forms = ask(Question::cardinal, number);
  for (const std::string& word : point()) {
    std::erase_if(forms,
                  [&](const std::string& form) { return form.find(word) != std::string::npos; });
  }
  return forms;
}

/// ICU does not tell a language's words for "minus" and "point", but "-3" and "3.3" show them.
Forms NumberWords::around_three(std::string_view number) {
  const Forms threes = cardinals("3");
  Forms words;
  for (const std::string& form : cardinals(number)) {
    for (const std::string& three : threes) {
      const std::size_t begin = number.starts_with('3') ? three.size() : 0;
      if (form.size() <= begin + three.size() || !form.ends_with(three) ||
          !form.starts_with(three.substr(0, begin))) {
        continue;
      }
      const std::string word(without_gaps(form.substr(begin, form.size() - three.size() - begin)));
      if (std::ranges::count(words, word) == 0) words.push_back(word);
    }
  }
  return words;
}

Forms NumberWords::minus() {
  return language_.has("minus") ? language_["minus"] : around_three("-3");
}

Forms NumberWords::point() {
  return language_.has("point") ? language_["point"] : around_three("3.3");
}

Forms NumberWords::names(const Measure& measure) {
  Forms forms = language_.forms("measure-names", measure.symbol);
  if (measure.icu_name.empty()) return forms;
  const std::string skeleton =
      (measure.is_currency() ? "" : "measure-unit/") + std::string(measure.icu_name);
  const Forms& known = ask(Question::unit, skeleton);
  forms.insert(forms.begin(), known.begin(), known.end());
  return forms;
}

bool NumberWords::is_month(std::string_view word) {
  if (months_.size() == 0) {
    for (const std::string& name : language_["months"]) months_.add(name);
    for (const std::string& name : language_["short-months"]) months_.add(name);
    for (const std::string& name : ask(Question::months, "")) {
      const std::vector<std::string> words = said_words(name, language_);
      if (!words.empty()) months_.add(words.back());  // Catalan has "de maig".
    }
  }
  return months_.find_exact(word).has_value();
}

/// Takes the forms of one word, which leaves out the "and" of "vingt et un", and from the round
/// numbers their last word.
void NumberWords::learn_number_words() {
  const auto learn = [&](std::uint64_t value) {
    for (const Question question : {Question::cardinal, Question::ordinal}) {
      for (const std::string& form : ask(question, std::to_string(value))) {
        const std::vector<std::string> words = said_words(form, language_);
        if (words.size() == 1 || (value >= 100 && !words.empty())) number_words_.add(words.back());
        if (value <= 1'000'000'000)
          learn_value(form, {static_cast<std::uint32_t>(value), question == Question::ordinal});
      }
    }
  };
  for (std::uint64_t value = 0; value < 1000; value += value < 100 ? 1 : 100) learn(value);
  for (const std::uint64_t scale : {1'000, 10'000, 1'000'000, 1'000'000'000}) {
    for (const std::uint64_t count : {1, 2, 5}) learn(count * scale);
  }
}

/// From 100 on, the last part of a form of several names the power of ten: "zwei-hundert".
void NumberWords::learn_value(std::string_view form, Value value) {
  const std::vector<std::string> parts = said_words(
      value.amount < 100 ? std::string(form) : replaced(std::string(form), kSoftHyphen, " "),
      language_);
  if (parts.size() == 1) values_.try_emplace(parts[0], value);
  if (parts.size() < 2 || value.amount < 100 || value.is_ordinal) return;
  std::uint32_t power = 1;
  for (std::uint32_t rest = value.amount; rest % 10 == 0; rest /= 10) power *= 10;
  values_.try_emplace(parts.back(), Value{power});
}

NumberWords::Value NumberWords::value_of(std::string_view word) {
  if (language_.is_english) {
    const bool is_ordinal =
        word.ends_with("th") || word == "first" || word == "second" || word == "third";
    return {english::value_of(word), is_ordinal};
  }
  if (number_words_.size() == 0 && can_spell()) learn_number_words();
  const auto found = values_.find(std::string(word));
  return found == values_.end() ? Value{} : found->second;
}

Forms NumberWords::unspaced_cardinals(std::uint32_t value) {
  Forms forms = cardinals(std::to_string(value));
  for (std::string& form : forms) {
    for (const std::string& word : said_words(std::exchange(form, {}), language_)) form += word;
  }
  return forms;
}

/// The third is their sum or their product. Its form may go on, as "quatre-vingts" does, or be used
/// only after a hundred, as Chinese "one ten" is.
bool NumberWords::make_one_number(std::uint32_t first, std::uint32_t second) {
  const auto [known, is_new] = joined_pairs_.try_emplace({first, second});
  if (!is_new) return known->second;
  Forms thirds;
  for (const std::uint32_t third : {first + second, first * second, 100 + first * second}) {
    for (std::string& form : unspaced_cardinals(third)) thirds.push_back(std::move(form));
  }
  const Forms seconds = unspaced_cardinals(second);
  for (const std::string& before : unspaced_cardinals(first)) {
    for (const std::string& after : seconds) {
      const std::string both = before + after;
      const auto has_both = [&](const std::string& third) {
        return third.starts_with(both) || third.ends_with(both);
      };
      if (std::ranges::any_of(thirds, has_both)) return known->second = true;
    }
  }
  return false;
}

bool NumberWords::is_number(std::string_view word) {
  constexpr std::size_t kShortestPart = 3;
  constexpr std::size_t kLongestCompound = 63;
  if (has_digit(word)) {
    return word.find_first_not_of("0123456789.,:/-") == std::string_view::npos;
  }
  if (language_.is_english) return english::is_number(word);
  if (number_words_.size() == 0 && can_spell()) learn_number_words();
  if (number_words_.find_exact(word)) return true;
  if (word.empty() || word.size() > kLongestCompound) return false;
  std::uint64_t cuts = 1;  // Bit i: the first i bytes are number words, as in "zweihundertdrei".
  for (std::size_t begin = 0; begin < word.size(); ++begin) {
    for (std::size_t end = begin + kShortestPart; (cuts >> begin & 1) != 0 && end <= word.size();
         ++end) {
      if (number_words_.find_exact(word.substr(begin, end - begin)))
        cuts |= std::uint64_t{1} << end;
    }
  }
  return (cuts >> word.size() & 1) != 0;
}

}  // namespace espalier::detail
