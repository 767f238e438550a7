#include "numbers/verbalizer.hpp"

#include <algorithm>

#include "numbers/phrase_writer.hpp"

namespace espalier::detail {
namespace {

/// Adds the word's own segments to its graph, wherever they can be said as they stand.
void add_spelling(const Segments& word, Verbalizer::Breadth breadth, Verbalization& graph) {
  for (std::uint32_t i = 0; i < word.size(); ++i) {
    if (word[i].is_sign() && breadth == Verbalizer::Breadth::usual && graph.is_said[i]) continue;
    std::uint32_t last = i;
    while (word.is_elision(last + 1)) last += 2;
    std::vector<std::string> words;
    if (!word[i].is_mark()) words.emplace_back(word.folded(i, last));
    graph.phrases.push_back({i, last + 1, std::move(words), 0, i, last, 0, false});
    i = last;
  }
}

/// The texts of the paths, depth first and cheapest first. A word with several numbers has too many
/// to list, so they stop at `most`.
std::vector<std::string> paths_of(Verbalization graph, std::uint32_t end, bool parts_compounds,
                                  std::size_t most, NumberWords& numbers) {
  using Phrase = Verbalization::Phrase;
  struct Path {
    std::uint32_t node = 0;
    std::string text;
    const Phrase* last_said = nullptr;
  };
  const auto says_another_number = [&](const Path& path, const Phrase& next) {
    return path.last_said != nullptr && graph.begins_number[next.from] && !next.is_digits &&
           !path.last_said->is_digits &&
           run_together(ends_of(path.last_said->words, numbers).last, ends_of(next.words, numbers),
                        numbers);
  };
  std::ranges::stable_sort(graph.phrases, std::greater{}, [](const Phrase& phrase) {
    return std::pair(phrase.from, phrase.cost);
  });
  std::vector<std::string> texts;
  std::vector<Path> pending(1);
  for (std::size_t steps = most * (graph.node_count + 1);
       steps > 0 && !pending.empty() && texts.size() < most; --steps) {
    Path path = std::move(pending.back());
    pending.pop_back();
    if (path.node == end) {
      if (!path.text.empty() && std::ranges::count(texts, path.text) == 0)
        texts.push_back(std::move(path.text));
      continue;
    }
    auto at = std::ranges::lower_bound(graph.phrases, path.node, std::greater{}, &Phrase::from);
    for (; at != graph.phrases.end() && at->from == path.node; ++at) {
      const Phrase& phrase = *at;
      if (says_another_number(path, phrase)) continue;
      pending.push_back({phrase.to, path.text, phrase.words.empty() ? path.last_said : &phrase});
      std::string& longer = pending.back().text;
      for (std::size_t i = 0; i < phrase.words.size(); ++i) {
        const bool is_joined = !parts_compounds && phrase.is_joined(i);
        longer.append(longer.empty() || is_joined ? "" : " ").append(phrase.words[i]);
      }
    }
  }
  return texts;
}

/// It has marks between digits, or digits that are said in pairs. Mixed pairs are checked
/// as they are made.
bool may_hold_two_numbers(const Segments& token, const Language& language) {
  std::size_t numbers = 0;
  for (std::size_t i = 0; i < token.size(); ++i) {
    if (!token.is(i, Segment::Kind::number)) continue;
    const std::string_view text = token.folded(i);
    if (++numbers > 1 || !std::ranges::all_of(text, is_digit) ||
        (!language.has("mixed-pairs") && text.size() > 3))
      return true;
  }
  return false;
}

/// The "cent" of "pour cent" is no number.
void add_ends(const Segments& token, NumberWords& numbers, Verbalization& graph) {
  for (Verbalization::Phrase& phrase : graph.phrases) {
    if (phrase.is_digits || !(token.is(phrase.first, Segment::Kind::number) ||
                              token.is(phrase.last, Segment::Kind::number)))
      continue;
    phrase.ends = ends_of(phrase.words, numbers);
    if (!graph.begins_number[phrase.from]) phrase.ends = {.last = phrase.ends.last};
  }
}

}  // namespace

bool Verbalizer::may_have_phrases(const Segments& token, bool follows_number) const {
  constexpr std::size_t kLongestAbbreviation = 4;
  // One token's phrases are made at once, where no budget can stop them.
  constexpr std::size_t kLongestToken = 1 << 16;
  if (token.token().size() > kLongestToken) return false;
  for (std::size_t i = 0; i < token.size(); ++i) {
    const std::string_view text = token.folded(i);
    switch (token[i].kind) {
      case Segment::Kind::number:
      case Segment::Kind::symbol: return true;
      case Segment::Kind::letters:
        if (PhraseWriter::is_acronym(token.source(i, i))) return true;
        if (text.size() > kLongestAbbreviation) break;
        if (follows_number && find_measure(text, language())) return true;
        if (language().find("abbreviations", text)) return true;
        break;
      default:
        if ((text == "/" || (text == "." && token.is(i + 1, Segment::Kind::letters))) &&
            language().find("marks", text))
          return true;
    }
  }
  return false;
}

bool Verbalizer::may_be_said_early(std::string_view word) const {
  if (const auto measure = find_measure(word, language())) return measure->is_currency();
  if (word.size() == 3 && std::ranges::all_of(word, is_digit))
    return word == "000" || !language().has("unspaced-thousands");
  return language().lists("scales", word) || PhraseWriter::is_clock_word(word, language());
}

const Verbalization& Verbalizer::of_text(const Segments& token, const Surroundings& surroundings) {
  constexpr std::size_t kMostPhrases = 1 << 15;
  key_.assign(token.token())
      .append({' ', surroundings.follows_number ? 'n' : ' ', surroundings.is_by_month ? 'm' : ' ',
               surroundings.has_other_number ? 'o' : ' '});
  key_.append(surroundings.next);
  if (const auto found = cache_.find(key_); found != cache_.end()) return found->second;
  if (cached_phrases_ > kMostPhrases) {
    cache_.clear();
    cached_phrases_ = 0;
  }
  Verbalization& made = cache_[key_] =
      PhraseWriter(token, surroundings, words_, PhraseWriter::Paths::all).write();
  if (surroundings.has_other_number || may_hold_two_numbers(token, language()))
    add_ends(token, words_, made);
  cached_phrases_ += made.phrases.size() + 1;
  return made;
}

std::vector<std::string> Verbalizer::forms_of(const Segments& word, Breadth breadth) {
  constexpr std::size_t kMostUsual = 12;
  constexpr std::size_t kMost = 256;
  // In a grammar, "km" is a measure wherever it stands, but "m" and "in" are a letter and a word.
  const Surroundings surroundings{
      .follows_number = language().is_english && word.token().size() > 1 && word.folded(0) != "in"};
  Verbalization graph = PhraseWriter(word, surroundings, words_, PhraseWriter::Paths::few).write();
  if (breadth == Breadth::usual)
    std::erase_if(graph.phrases, [](const auto& phrase) { return !phrase.is_usual(); });
  add_spelling(word, breadth, graph);
  return paths_of(std::move(graph), static_cast<std::uint32_t>(word.size()),
                  breadth == Breadth::all, breadth == Breadth::all ? kMost : kMostUsual, words_);
}

}  // namespace espalier::detail
