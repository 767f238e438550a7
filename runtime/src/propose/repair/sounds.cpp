#include "repair/sounds.hpp"

#include <algorithm>
#include <array>

#include "lexicon/pronunciations.hpp"
#include "options/option_table.hpp"
#include "support/access.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// By manner of articulation. A phone of IPA is known by its first letter.
constexpr std::array<std::string_view, 5> kArpabetClasses{
    " aa ae ah ao aw ax ay eh er ey ih ix iy ow oy uh uw ", " p b t d k g dx ",
    " f v th dh s z sh zh hh ch jh ", " m n ng ", " l r w y "};
constexpr std::array<UnitsView, 5> kIpaClasses{U"aeiouyæøœɐɑɒɔεəɘɚɛɜɝɤɨɪɯɵʉʊʌʏ", U"pbtdkgɡcɟqʔʈɖ",
                                               U"fvθðszʃʒhxçɣχʁɕʑʂʐβɸɦ", U"mnŋɲɱɳ",
                                               U"lrwjɹɾɫʎɻʋɥʀ"};

/// From 1; 0 if it is in none.
std::uint8_t class_of_phone(const std::string& name, bool is_arpabet) {
  for (std::size_t i = 0; i < kArpabetClasses.size(); ++i) {
    const bool is_in = is_arpabet
                           ? kArpabetClasses[i].find(' ' + name + ' ') != std::string_view::npos
                           : kIpaClasses[i].find(letters_of(name)[0]) != UnitsView::npos;
    if (is_in) return static_cast<std::uint8_t>(i + 1);
  }
  return 0;
}

/// An English phone from IPA to ARPAbet in small letters, so that eSpeak NG's words can be compared
/// with CMUdict's. A phone such as "ɑɹ" is two, and a mark with no counterpart is none.
std::vector<std::string_view> in_arpabet(std::string_view phone) {
  // Pairs of an IPA symbol and its name. Those of two letters come first, so that they win.
  constexpr std::string_view kPairs =
      "aɪ ay aʊ aw eɪ ey oʊ ow əʊ ow ɔɪ oy tʃ ch dʒ jh "
      "a ae æ ae ɑ aa ɒ aa ʌ ah ə ah ɐ ah ɔ ao o ao ɛ eh e eh ɚ er ɜ er ɝ er ɪ ih ᵻ ih i iy ʊ uh u "
      "uw "
      "b b d d ð dh f f ɡ g g g h hh j y k k x k l l ɬ l m m n n ŋ ng p p ɹ r r r s s ʃ sh "
      "t t ɾ t ʔ t θ th v v w w z z ʒ zh";
  std::vector<std::string_view> names;
  while (!phone.empty()) {
    std::string_view pairs = kPairs;
    std::string_view symbol = take_word(pairs);
    for (; !symbol.empty() && !phone.starts_with(symbol); symbol = take_word(pairs))
      take_word(pairs);
    if (!symbol.empty()) names.push_back(take_word(pairs));
    phone.remove_prefix(std::max<std::size_t>(symbol.size(), 1));
  }
  return names;
}

bool is_ascii_mark(char32_t letter) {
  return letter < 0x80 && (letter < '0' || letter > '9') && (letter < 'a' || letter > 'z');
}

}  // namespace

EditCosts::EditCosts(const RepairOptions& options, bool by_phones)
    : missing(static_cast<float>(option::kMissingCost(options.missing_cost))),
      extra(static_cast<float>(option::kExtraCost(options.extra_cost))),
      near(static_cast<float>(option::kNearCost(options.near_cost))),
      change(
          static_cast<float>(options.change_cost.value_or(option::usual_change_cost(by_phones)))),
      wildcard(RepairTuning::kWildcardCost * extra),
      score_weight(option::kScoreWeight(options.score_weight)) {}

Sounds::Sounds(const ParseOptions& options, SpokenLanguage& language)
    : lexicon_(options.lexicon), language_(language) {
  if (options.pronounce) phonemizer_.emplace(language.tag());
  if (!are_phones()) {
    classes_.resize(std::ranges::max(kVowelLetters) + 1);
    for (const char32_t vowel : kVowelLetters) classes_[vowel] = 1;
  }
  if (!lexicon_) return;
  const Vocabulary& names = Access::data(*lexicon_).units();
  for (std::uint32_t unit = 0; unit < names.size(); ++unit) {
    const std::string name = fold_case(without_stress(names[unit]));
    is_arpabet_ |= name == "ah" || name == "iy" || name == "eh";
  }
  for (std::uint32_t unit = 0; unit < names.size(); ++unit)
    unstressed_.push_back(add_phone(without_stress(names[unit])));
}

bool Sounds::is_for(const ParseOptions& options) const {
  return Access::are_same(options.lexicon, lexicon_) &&
         options.pronounce == phonemizer_.has_value();
}

char32_t Sounds::add_phone(std::string_view name) {
  const std::uint32_t unit = phones_.add(is_arpabet_ ? fold_case(name) : std::string(name));
  if (unit == classes_.size()) classes_.push_back(class_of_phone(fold_case(name), is_arpabet_));
  return unit;
}

/// In the lexicon's own phones, if those are ARPAbet's. Any other lexicon is taken to be in IPA.
Units Sounds::pronounced(std::string_view word) {
  Units units;
  if (!phonemizer_) return units;
  for (const std::string& phone : phonemizer_->phones(word)) {
    if (!is_arpabet_) {
      units.push_back(add_phone(phone));
      continue;
    }
    for (const std::string_view name : in_arpabet(phone)) units.push_back(add_phone(name));
  }
  return units;
}

std::vector<Units> Sounds::of_word(std::string_view word) {
  const std::string folded = fold_case(word);
  std::vector<Units> all;
  const auto add = [&](UnitsView units) {
    Units plain;
    for (const char32_t unit : units) plain.push_back(unstressed_[unit]);
    if (std::ranges::count(all, plain) == 0) all.push_back(std::move(plain));
  };
  if (lexicon_) Access::data(*lexicon_).for_each(folded, add);
  if (all.empty() && lexicon_ && !phonemizer_) add(Access::data(*lexicon_).guess(folded));
  if (all.empty()) all.push_back(pronounced(folded));
  if (!all[0].empty()) return all;
  // With phones, letters that have none stand for themselves, clear of any phone's number.
  constexpr char32_t kPastPhones = 0x10000;
  all[0] = letters_of(folded);
  std::erase_if(all[0], is_ascii_mark);
  for (char32_t& letter : all[0]) letter += are_phones() ? kPastPhones : 0;
  return all;
}

std::vector<Units> Sounds::of_words(std::string_view words) {
  std::vector<Units> all{{}};
  for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
    all = joined_spellings(all, of_word(word));
  }
  return all;
}

std::vector<Units> Sounds::spell(std::string_view word) {
  std::vector<Units> all;
  for (const std::string& form : language_.spoken_forms(word)) {
    for (Units& units : of_words(form)) {
      if (!units.empty()) all.push_back(std::move(units));
    }
  }
  if (all.empty()) all.emplace_back(1, kUnspoken);
  return all;
}

}  // namespace espalier::detail
