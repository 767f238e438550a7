#include "lexicon/pronunciations.hpp"

#include <algorithm>

#include "espalier/error.hpp"
#include "espalier/lexicon.hpp"
#include "input/decode.hpp"
#include "text/files.hpp"
#include "text/unicode.hpp"

namespace espalier {
namespace detail {
namespace {

bool is_all_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// "word(2)" is a second way to say "word".
std::string_view without_variant(std::string_view word) {
  const std::size_t open = word.rfind('(');
  const bool is_variant = word.ends_with(')') && open != std::string_view::npos && open > 0 &&
                          is_all_of(word.substr(open + 1, word.size() - open - 2), "0123456789");
  return is_variant ? word.substr(0, open) : word;
}

/// Kaldi's lexiconp.txt has probabilities between the word and its units.
bool is_probability(std::string_view field) {
  return field.size() > 1 && field.find('.') != std::string_view::npos &&
         is_all_of(field, "0123456789.e-");
}

}  // namespace

std::string_view without_stress(std::string_view unit) {
  const bool is_stressed = unit.size() == 3 && unit[2] >= '0' && unit[2] <= '2' &&
                           std::ranges::all_of(unit.substr(0, 2), is_ascii_letter);
  return is_stressed ? unit.substr(0, 2) : unit;
}

Pronunciations::Pronunciations(std::string_view text, const std::string& file) {
  constexpr std::size_t kBytesInALine = 24;
  words_.reserve(text.size() / kBytesInALine);
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    if (add_line(take_line(text))) continue;
    throw Error(Error::Kind::malformed, {file, number},
                "this word has no units; write `word unit unit ...`, parted by spaces");
  }
  std::size_t in_cells = 0;
  for (std::uint32_t i = 0; i < size(); ++i)
    in_cells += words_[i].find_first_of(",;\"") != std::string_view::npos ? 1 : 0;
  if (2 * in_cells > size()) {
    throw Error(Error::Kind::malformed, {file},
                "most words hold a comma, a semicolon or a quote, as in CSV; write `word unit unit "
                "...`, parted by spaces or a tab");
  }
  if (entries_.empty()) {
    throw Error(Error::Kind::malformed, {file},
                "the lexicon is empty; write `word unit unit ...` on each line");
  }
}

/// Returns false for a word with no units.
bool Pronunciations::add_line(std::string_view line) {
  const std::string_view word = take_word(line);
  if (word.empty() || word == "#" || word.starts_with(";;;") || word.starts_with("##")) return true;
  const auto first = static_cast<std::uint32_t>(pool_.size());
  // A comment, or one of Kaldi's disambiguation symbols, ends the units.
  for (std::string_view unit = take_word(line); !unit.empty() && unit[0] != '#';
       unit = take_word(line)) {
    if (pool_.size() > first || !is_probability(unit)) pool_.push_back(unit_names_.add(unit));
  }
  if (pool_.size() == first) return word[0] == '#';
  const auto entry = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back({first, static_cast<std::uint32_t>(pool_.size()) - first});
  const std::uint32_t number = words_.add(without_variant(word));
  if (number == first_entry_.size()) {
    first_entry_.push_back(entry);
    last_entry_.push_back(entry);
  } else {
    entries_[std::exchange(last_entry_[number], entry)].next = entry;
  }
  return true;
}

Units Pronunciations::guess(std::string_view word) const {
  std::call_once(learning_, [this] {
    constexpr std::size_t kEnoughExamples = 20'000;
    Units plain;  // for each unit, the first that differs from it only in stress
    Vocabulary bases;
    Units first_of_base;
    for (std::uint32_t unit = 0; unit < unit_names_.size(); ++unit) {
      const std::uint32_t base = bases.add(without_stress(unit_names_[unit]));
      if (base == first_of_base.size()) first_of_base.push_back(unit);
      plain.push_back(first_of_base[base]);
    }
    std::vector<LetterToSound::Example> examples;
    for (std::size_t i = 0; i < size(); i += 1 + size() / kEnoughExamples) {
      Units sounds(units_of(entries_[first_entry_[i]]));
      for (char32_t& unit : sounds) unit = plain[unit];
      examples.push_back(
          {letters_of(fold_case(words_[static_cast<std::uint32_t>(i)])), std::move(sounds)});
    }
    rules_ = LetterToSound(examples);
  });
  return rules_(letters_of(word));
}

}  // namespace detail

Lexicon Lexicon::load(const std::filesystem::path& path, std::string_view encoding) {
  const std::string name = detail::display_name(path);
  return Lexicon(std::make_shared<detail::Pronunciations>(
      detail::decode_text(detail::read_file(path), name, {.forced = encoding}), name));
}

Lexicon Lexicon::from_bytes(std::string bytes, const std::string& name) {
  return Lexicon(
      std::make_shared<detail::Pronunciations>(detail::decode_text(std::move(bytes), name), name));
}

std::size_t Lexicon::size() const { return data_->size(); }

}  // namespace espalier
