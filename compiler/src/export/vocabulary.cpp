// The formats that hold words and no order: a list, and a prompt for Whisper.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "export/writers.hpp"
#include "grammar/diagnostics.hpp"
#include "output/json_writer.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// Both of Whisper's vocabularies have a token for a space and an ASCII letter, and for one of
/// these vowels beside one of these consonants.
bool surely_merge(char first, char second) {
  const auto is_in = [](std::string_view set, char byte) { return set.find(byte) != set.npos; };
  constexpr std::string_view kVowels = "aeiou";
  constexpr std::string_view kConsonants = "bcdfghklmnprstvyz";
  if (first == ' ') return 'a' <= (second | 0x20) && (second | 0x20) <= 'z';
  return (is_in(kVowels, first) && is_in(kConsonants, second)) ||
         (is_in(kConsonants, first) && is_in(kVowels, second));
}

/// The most tokens that a word, the space before it and the comma after it can be. Byte-pair
/// encoding begins with a token for each byte, and never stops while two neighbours can be merged.
std::size_t most_tokens(std::string_view word) {
  // The text is cut where letters meet other bytes, so only a word of ASCII letters is sure to
  // merge.
  const std::string text = ' ' + std::string(word);
  const bool is_one_piece = std::ranges::all_of(word, [](char c) { return surely_merge(' ', c); });
  if (!is_one_piece) return text.size() + 1;
  // For each length, the most tokens so far if the last is of one byte, and if it is longer.
  std::vector<std::ptrdiff_t> lone(text.size() + 1, -std::ssize(text));
  std::vector<std::ptrdiff_t> longer = lone;
  longer[0] = 0;
  for (std::size_t n = 1; n <= text.size(); ++n) {
    lone[n] = 1 + longer[n - 1];
    if (n == 1) continue;
    if (!surely_merge(text[n - 2], text[n - 1])) lone[n] = std::max(lone[n], 1 + lone[n - 1]);
    longer[n] = std::max(1 + std::max(lone[n - 2], longer[n - 2]), longer[n - 1]);
  }
  return std::max(lone.back(), longer.back()) + 1;
}

}  // namespace

/// No word list of any language is at hand, so rarity is judged by Zipf's law of abbreviation: the
/// longer the word, the rarer. The names from word lists go before all.
ExportedGrammar write_prompt(const SpokenGrammar& spoken, std::size_t max_tokens) {
  std::vector<std::string_view> words = spoken.words();
  const std::size_t all = words.size();
  std::erase_if(words, [](std::string_view word) {
    return is_ascii(word) &&
           std::ranges::none_of(word, [](char c) { return surely_merge(' ', c); });
  });
  std::ranges::stable_sort(words, std::greater{}, [&](std::string_view word) {
    return std::pair(spoken.listed_words.contains(word),
                     std::ssize(word) - std::ranges::count_if(word, continues_character));
  });
  std::size_t tokens = 0;
  std::erase_if(words, [&](std::string_view word) {
    if (tokens + most_tokens(word) > max_tokens) return true;
    tokens += most_tokens(word);
    return false;
  });

  // The rarest come last, where they survive if a program puts words of its own in front.
  ExportedGrammar result;
  for (std::size_t i = words.size(); i-- > 0;) (result.text += words[i]) += i > 0 ? ", " : ".";
  result.text += '\n';
  result.notes.push_back(
      fmt::format("a prompt only approximates the grammar: it has {} of the {} "
                  "words, in at most {} tokens",
                  words.size(), all, tokens));
  return result;
}

ExportedGrammar write_words(const SpokenGrammar& spoken, bool as_json) {
  ExportedGrammar result;
  std::vector<std::string_view> words = spoken.words();
  if (as_json) {
    // Without this, Vosk takes any speech at all for the words of the list.
    if (!std::ranges::binary_search(words, "[unk]")) words.emplace_back("[unk]");
    JsonWriter json;
    json.array(words, [&](std::string_view word) { json.string(word); });
    result.text = json.finish() + '\n';
  } else {
    for (const std::string_view word : words) (result.text += word) += '\n';
  }
  result.notes.emplace_back("a word list only approximates the grammar: it allows any order");
  if (spoken.has_wildcard()) result.notes.emplace_back("the wildcard's words are not in the list");
  return result;
}

}  // namespace espalier::detail
