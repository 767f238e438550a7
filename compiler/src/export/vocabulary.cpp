// The formats that hold words and no order: a list, and a prompt for Whisper.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "export/writers.hpp"
#include "grammar/diagnostics.hpp"
#include "output/json_writer.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

bool is_ascii_letter(char byte) { return 'a' <= (byte | 0x20) && (byte | 0x20) <= 'z'; }

/// Both of Whisper's vocabularies have a token for a space and an ASCII letter, and for one of
/// these vowels beside one of these consonants.
bool surely_merge(char first, char second) {
  const auto is_in = [](std::string_view set, char byte) { return set.find(byte) != set.npos; };
  constexpr std::string_view kVowels = "aeiou";
  constexpr std::string_view kConsonants = "bcdfghklmnprstvyz";
  if (first == ' ') return is_ascii_letter(second);
  return (is_in(kVowels, first) && is_in(kConsonants, second)) ||
         (is_in(kConsonants, first) && is_in(kVowels, second));
}

/// The most tokens that a word, the space before it and the comma after it can be. Byte-pair
/// encoding begins with a token for each byte, and never stops while two neighbours can be merged.
std::size_t most_tokens(std::string_view word) {
  // The text is cut where letters meet other bytes, so only a word of ASCII letters is sure to
  // merge.
  const std::string text = ' ' + std::string(word);
  if (!std::ranges::all_of(word, is_ascii_letter)) return text.size() + 1;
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

/// Whether a prompt has no need of the word: a number, a mark, or another word with a short ending.
bool adds_nothing(std::string_view word, const std::vector<std::string_view>& sorted_words) {
  constexpr std::size_t kShortestStem = 4;
  constexpr std::size_t kLongestEnding = 2;
  if (is_ascii(word) && std::ranges::none_of(word, is_ascii_letter)) return true;
  for (std::size_t cut = 1; cut <= kLongestEnding && kShortestStem + cut <= word.size(); ++cut) {
    if (std::ranges::binary_search(sorted_words, word.substr(0, word.size() - cut))) return true;
  }
  return false;
}

/// No word counts of any language are at hand, so rarity is judged by Zipf's law of abbreviation:
/// the longer, the rarer. Names go first: those from word lists, then those with a capital.
std::vector<std::string_view> rarest_first(const SpokenGrammar& spoken) {
  const std::vector<std::string_view> all = spoken.words();
  std::vector<std::pair<std::tuple<bool, bool, std::ptrdiff_t>, std::string_view>> ranked;
  for (const std::string_view word : all) {
    const bool is_listed = spoken.listed_words.contains(word);
    if (!is_listed && adds_nothing(word, all)) continue;
    const auto letters = std::ssize(word) - std::ranges::count_if(word, continues_character);
    ranked.push_back({{!is_listed, fold_case(word) == word, -letters}, word});
  }
  std::ranges::sort(ranked);
  std::vector<std::string_view> words;
  words.reserve(ranked.size());
  for (const auto& [rank, word] : ranked) words.push_back(word);
  return words;
}

}  // namespace

ExportedGrammar write_prompt(const SpokenGrammar& spoken, std::size_t max_tokens) {
  std::vector<std::string_view> words;
  std::size_t tokens = 0;
  for (const std::string_view word : rarest_first(spoken)) {
    const std::size_t more = most_tokens(word);
    if (more > max_tokens) continue;
    if (tokens + more > max_tokens) break;
    tokens += more;
    words.push_back(word);
  }

  // The rarest come last, where they survive if a program puts words of its own in front.
  ExportedGrammar result;
  for (std::size_t i = words.size(); i-- > 0;) (result.text += words[i]) += i > 0 ? ", " : ".";
  result.text += '\n';
  result.notes.push_back(
      fmt::format("a prompt only approximates the grammar: it has {} of the {} "
                  "words, in at most {} tokens",
                  words.size(), spoken.words().size(), tokens));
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
