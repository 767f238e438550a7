#include "repair/sounds.hpp"

#include <algorithm>
#include <array>

#include "lexicon/pronunciations.hpp"
#include "support/access.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// By manner of articulation. A phone of IPA is known by its first letter.
constexpr std::array<std::string_view, 5> kArpabetClasses{
    " aa ae ah ao aw ax ay eh er ey ih ix iy ow oy uh uw ", " p b t d k g dx ",
    " f v th dh s z sh zh hh ch jh ", " m n ng ", " l r w y "};
constexpr std::array<UnitsView, 5> kIpaClasses{U"aeiouyæøœɐɑɒɔəɘɚɛɜɝɤɨɪɯɵʉʊʌʏ", U"pbtdkgɡcɟqʔʈɖ",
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

bool is_ascii_mark(char32_t letter) {
  return letter < 0x80 && (letter < '0' || letter > '9') && (letter < 'a' || letter > 'z');
}

}  // namespace

EditCosts::EditCosts(const RepairOptions& options, bool by_phones)
    : missing(static_cast<float>(options.missing_cost.value_or(0.7))),
      extra(static_cast<float>(options.extra_cost.value_or(1))),
      near(static_cast<float>(options.near_cost.value_or(0.8))),
      change(static_cast<float>(options.change_cost.value_or(by_phones ? 1.4 : 1.2))),
      wildcard(0.35F * extra),
      score_weight(options.score_weight.value_or(0.25)) {}

Sounds::Sounds(std::optional<Lexicon> lexicon, Readings& readings)
    : lexicon_(std::move(lexicon)), readings_(readings) {
  if (!lexicon_) {
    constexpr UnitsView kVowels = U"aeiouyøæıαεηιουωаеиоуыэюяі";
    classes_.resize(std::ranges::max(kVowels) + 1);
    for (const char32_t vowel : kVowels) classes_[vowel] = 1;
    return;
  }
  const Vocabulary& names = Access::data(*lexicon_).units();
  Vocabulary bases;
  for (std::uint32_t unit = 0; unit < names.size(); ++unit)
    unstressed_.push_back(bases.add(without_stress(names[unit])));
  const bool is_arpabet = bases.find("AH") || bases.find("IY") || bases.find("EH");
  for (std::uint32_t unit = 0; unit < bases.size(); ++unit)
    classes_.push_back(class_of_phone(fold_case(bases[unit]), is_arpabet));
}

bool Sounds::is_of(const std::optional<Lexicon>& lexicon) const {
  return Access::are_same(lexicon, lexicon_);
}

std::vector<Units> Sounds::of_word(std::string_view word) const {
  const std::string folded = fold_case(word);
  std::vector<Units> all;
  if (!lexicon_) {
    std::erase_if(all.emplace_back(letters_of(folded)), is_ascii_mark);
    return all;
  }
  const auto add = [&](UnitsView units) {
    Units plain;
    for (const char32_t unit : units) plain.push_back(unstressed_[unit]);
    if (std::ranges::count(all, plain) == 0) all.push_back(std::move(plain));
  };
  const Pronunciations& entries = Access::data(*lexicon_);
  entries.for_each(folded, add);
  if (all.empty()) add(entries.guess(folded));
  if (!all[0].empty()) return all;
  // Letters that the lexicon has never seen stand for themselves, clear of its phones.
  all[0] = letters_of(folded);
  std::erase_if(all[0], is_ascii_mark);
  for (char32_t& letter : all[0]) letter += static_cast<char32_t>(classes_.size());
  return all;
}

std::vector<Units> Sounds::of_words(std::string_view words) const {
  std::vector<Units> all{{}};
  for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
    all = joined_spellings(all, of_word(word));
  }
  return all;
}

std::vector<Units> Sounds::spell(std::string_view word) {
  std::vector<Units> all;
  for (const std::string& form : readings_.spoken_forms(word)) {
    for (Units& units : of_words(form)) {
      if (!units.empty()) all.push_back(std::move(units));
    }
  }
  if (all.empty()) all.emplace_back(1, kUnspoken);
  return all;
}

float Sounds::distance(UnitsView heard, UnitsView said, const EditCosts& costs) const {
  std::vector<float> row(said.size() + 1);
  for (std::size_t j = 1; j < row.size(); ++j) row[j] = row[j - 1] + costs.missing;
  for (const char32_t unit : heard) {
    float diagonal = std::exchange(row[0], row[0] + costs.extra);
    for (std::size_t j = 1; j < row.size(); ++j) {
      const float best = std::min({diagonal + substitution(unit, said[j - 1], costs),
                                   row[j] + costs.extra, row[j - 1] + costs.missing});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace espalier::detail
