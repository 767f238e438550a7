#include "ctc/alphabet.hpp"

#include <algorithm>

#include "espalier/error.hpp"
#include "lexicon/pronunciations.hpp"
#include "support/access.hpp"
#include "text/affix.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

bool is_special(std::string_view name) {
  return name.empty() || (name.size() > 2 && ((name[0] == '<' && name.back() == '>') ||
                                              (name[0] == '[' && name.back() == ']')));
}

std::size_t fitting_columns(const Tokens& tokens, std::size_t columns) {
  if (columns != Alphabet::kAnyColumns) return columns;
  try {
    tokens.blank(tokens.size());
    return tokens.size();
  } catch (const Error&) {
    return tokens.size() + 1;
  }
}

}  // namespace

Alphabet::Alphabet(Tokens tokens, std::size_t columns, std::optional<Lexicon> lexicon,
                   SpokenLanguage& language)
    : tokens_(std::move(tokens)),
      columns_(fitting_columns(tokens_, columns)),
      lexicon_(std::move(lexicon)),
      language_(language),
      blank_(static_cast<Sound>(tokens_.blank(columns_))),
      boundary_(static_cast<Sound>(tokens_.word_boundary().value_or(raw(kNo<Sound>)))),
      texts_(columns_),
      begins_word_(columns_),
      ends_word_(columns_) {
  if (!lexicon_) find_marking();
  Vocabulary names;
  std::vector<Sound> token_of_name;
  for (const Sound token :
       IdRange<Sound>{0, static_cast<std::uint32_t>(std::min(columns_, tokens_.size()))}) {
    const std::string_view name = tokens_[raw(token)];
    if (token == blank_) continue;
    if (names.add(name) == token_of_name.size()) token_of_name.push_back(token);
    if (token == boundary_) {
      begins_word_[token] = ends_word_[token] = true;
      if (!lexicon_) pieces_.push_back({{kWordMark}, token});
    } else if (!is_special(name)) {
      lexicon_ ? void(texts_[token] = name) : add_piece(token, name);
    }
  }
  std::ranges::stable_sort(pieces_, {}, &Piece::units);
  for (std::uint32_t unit = 0; lexicon_ && unit < Access::data(*lexicon_).units().size(); ++unit) {
    const std::string_view name = Access::data(*lexicon_).units()[unit];
    const std::optional<std::uint32_t> found =
        names.find(name) ? names.find(name) : names.find(without_stress(name));
    token_of_unit_.push_back(found ? token_of_name[*found] : kNo<Sound>);
  }
}

bool Alphabet::is_of(const Tokens& tokens, std::size_t columns,
                     const std::optional<Lexicon>& lexicon) const {
  return Access::share(tokens) == Access::share(tokens_) && columns == columns_ &&
         Access::are_same(lexicon, lexicon_);
}

void Alphabet::find_marking() {
  for (std::size_t column = 0; column < tokens_.size() && marking_ == Marking::none; ++column) {
    const std::string_view name = tokens_[column];
    for (const std::string_view mark : {"▁", "Ġ", " "}) {
      if (name.size() <= mark.size() || !name.starts_with(mark)) continue;
      marking_ = Marking::start;
      start_mark_ = mark;
    }
    if (name.size() > 2 && name.starts_with("##")) marking_ = Marking::continuation;
    if (name.size() > 2 && name.ends_with("@@")) marking_ = Marking::not_end;
  }
}

void Alphabet::add_piece(Sound token, std::string_view name) {
  if (marking_ == Marking::start && name.starts_with(start_mark_)) {
    name.remove_prefix(start_mark_.size());
    begins_word_[token] = true;
  } else if (marking_ == Marking::continuation) {
    name.starts_with("##") ? name.remove_prefix(2) : void(begins_word_[token] = true);
  } else if (marking_ == Marking::not_end) {
    name.ends_with("@@") ? name.remove_suffix(2) : void(ends_word_[token] = true);
  }
  texts_[token] = fold_case(name);
  Units units = Units(begins_word_[token] ? 1 : 0, kWordMark) + letters_of(texts_[token]) +
                Units(ends_word_[token] ? 1 : 0, kWordMark);
  if (!units.empty()) pieces_.push_back({std::move(units), token});
}

bool Alphabet::can_be_cut(UnitsView units) const {
  std::vector<bool> is_reached(units.size() + 1);
  is_reached[0] = true;
  for (std::size_t from = 0; from < units.size(); ++from) {
    for (std::size_t to = from + 1; is_reached[from] && to <= units.size(); ++to) {
      const UnitsView part = units.substr(from, to - from);
      const auto piece = std::ranges::lower_bound(
          pieces_, part, {}, [](const Piece& p) { return UnitsView(p.units); });
      if (piece == pieces_.end() || !piece->units.starts_with(part)) break;
      if (piece->units.size() == part.size()) is_reached[to] = true;
    }
  }
  return is_reached.back();
}

/// The parts of a spoken form, such as "forty two", may have a boundary between them or none.
std::vector<Units> Alphabet::by_lexicon(std::string_view words) const {
  std::vector<Units> all{{}};
  for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
    std::vector<Units> ways;
    Access::data(*lexicon_).for_each(word, [&](UnitsView units) {
      Units columns;
      for (const char32_t unit : units) columns.push_back(raw(token_of_unit_[unit]));
      if (columns.find(raw(kNo<Sound>)) == Units::npos) ways.push_back(std::move(columns));
    });
    if (!all.empty() && !all[0].empty() && boundary_ != kNo<Sound>)
      all = joined_spellings(all, {{}, Units(1, raw(boundary_))});
    all = joined_spellings(all, ways);
  }
  return all;
}

/// The letters are of a spoken form of `word`. An affix, or a script without spaces, needs no mark.
std::vector<Units> Alphabet::by_letters(const Units& letters, std::string_view word) const {
  if (letters.empty()) return {};
  const bool may_be_bare = marking_ == Marking::none || is_affix(word) || is_spaceless(letters[0]);
  std::vector<Units> all;
  if (marking_ != Marking::none)
    all.push_back(marking_ == Marking::not_end ? letters + kWordMark : kWordMark + letters);
  if (may_be_bare) all.push_back(letters);
  if (marking_ == Marking::none && letters.find(kWordMark) != Units::npos)
    std::erase(all.emplace_back(letters), kWordMark);
  std::erase_if(all, [&](const Units& units) { return !can_be_cut(units); });
  return all;
}

/// As it is written, if the tokens allow that, and as it is said.
std::vector<Units> Alphabet::spell(std::string_view word) {
  std::vector<std::string> forms = language_.spoken_forms(word);
  const bool is_unspoken = forms.empty();
  const std::string written = fold_case(without_joiners(word));
  std::erase(forms, written);
  forms.insert(forms.begin(), written);
  std::vector<Units> all;
  for (const std::string& form : forms) {
    for (Units& units : lexicon_ ? by_lexicon(form) : by_letters(letters_of(form), word)) {
      if (!units.empty()) all.push_back(std::move(units));
    }
    if (lexicon_ && !all.empty()) break;  // an entry of its own says all the ways
  }
  if (is_unspoken) all.emplace_back(1, kUnspoken);
  return all;
}

}  // namespace espalier::detail
