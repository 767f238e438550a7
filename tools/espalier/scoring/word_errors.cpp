#include "scoring/word_errors.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

namespace espalier::cli {
namespace {

double percentage(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole);
}

std::uint64_t cost(const WordErrors& errors) {
  return 4 * errors.substitutions + 3 * (errors.deletions + errors.insertions);
}

/// An acyclic graph of words, whose nodes are numbered in order from 0.
class Hypothesis {
 public:
  struct Link {
    std::size_t from;
    std::size_t to;
    std::optional<std::size_t> word;
  };

  /// Links must be added in the order of their ends. One with no spelling is free to cross.
  void add(std::size_t from, std::size_t to, const std::string& spelling) {
    links_.push_back({from, to, {}});
    if (!spelling.empty())
      links_.back().word =
          numbers_.try_emplace(in_small_letters(spelling), numbers_.size()).first->second;
  }
  const std::vector<Link>& links() const { return links_; }
  std::size_t node_count() const { return links_.empty() ? 1 : links_.back().to + 1; }
  /// A number that no link has, if the word is not here.
  std::size_t number_of(const std::string& spelling) const {
    const auto found = numbers_.find(in_small_letters(spelling));
    return found == numbers_.end() ? numbers_.size() : found->second;
  }

 private:
  static std::string in_small_letters(std::string word) {
    for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return word;
  }

  std::vector<Link> links_;
  std::unordered_map<std::string, std::size_t> numbers_;
};

/// The best alignments of the reference so far with the ways to each node of the hypothesis.
using Row = std::vector<WordErrors>;

void keep_if_cheaper(WordErrors& best, const WordErrors& other) {
  if (cost(other) < cost(best)) best = other;
}

WordErrors with(WordErrors errors, std::uint64_t WordErrors::*count) {
  ++(errors.*count);
  return errors;
}

Row first_row(const Hypothesis& hypothesis) {
  Row row(hypothesis.node_count());
  std::size_t reached = 0;
  for (const auto& [from, to, word] : hypothesis.links()) {
    const WordErrors errors = word ? with(row[from], &WordErrors::insertions) : row[from];
    if (std::exchange(reached, to) != to) row[to] = errors;
    keep_if_cheaper(row[to], errors);
  }
  return row;
}

Row after_word(const Row& before, const std::string& spelling, const Hypothesis& hypothesis) {
  const std::size_t said = hypothesis.number_of(spelling);
  Row row(before.size());
  row[0] = with(before[0], &WordErrors::deletions);
  std::size_t reached = 0;
  for (const auto& [from, to, word] : hypothesis.links()) {
    WordErrors best = row[from];
    if (word) {
      best = with(before[from], *word == said ? &WordErrors::correct : &WordErrors::substitutions);
      keep_if_cheaper(best, with(row[from], &WordErrors::insertions));
    }
    keep_if_cheaper(best, with(before[to], &WordErrors::deletions));
    if (std::exchange(reached, to) != to || cost(best) < cost(row[to])) row[to] = best;
  }
  return row;
}

/// An open "{": the row before it, and the best of the alternatives that have ended.
struct Choice {
  Row before;
  Row best;

  void add(const Row& alternative) {
    if (best.empty()) best = alternative;
    for (std::size_t i = 0; i < best.size(); ++i) keep_if_cheaper(best[i], alternative[i]);
  }
};

/// Between sentences of such words the counts stay sclite's: "am" is not taken for "a m".
bool is_plain_word(const std::string& word) {
  const bool is_name = !word.empty() && word[0] >= 'a' && word[0] <= 'z';  // as "mp3" is
  return std::ranges::all_of(word, [&](char c) {
    return c == '\'' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
           (is_name && c >= '0' && c <= '9');
  });
}

bool has_balanced_braces(const Words& words) {
  std::size_t depth = 0;
  for (const std::string& word : words) {
    if (word == "{") ++depth;
    if (word == "}" && depth-- == 0) return false;
  }
  return depth == 0;
}

WordErrors best_alignment(const Words& reference, const Hypothesis& hypothesis) {
  Row row = first_row(hypothesis);
  const bool has_choices = has_balanced_braces(reference);
  std::vector<Choice> open;
  for (const std::string& word : reference) {
    if (has_choices && word == "{") {
      open.push_back({row, {}});
    } else if (!open.empty() && word == "/") {
      open.back().add(row);
      row = open.back().before;
    } else if (!open.empty() && word == "}") {
      open.back().add(row);
      row = std::move(open.back().best);
      open.pop_back();
    } else if (word != "@") {
      row = after_word(row, word, hypothesis);
    }
  }
  WordErrors errors = row.back();
  errors.sentences = 1;
  errors.wrong_sentences = errors.errors() > 0 ? 1 : 0;
  return errors;
}

}  // namespace

double WordErrors::word_error_rate() const { return percentage(errors(), words()); }
double WordErrors::sentence_error_rate() const { return percentage(wrong_sentences, sentences); }

WordErrors& WordErrors::operator+=(const WordErrors& other) {
  correct += other.correct;
  substitutions += other.substitutions;
  deletions += other.deletions;
  insertions += other.insertions;
  sentences += other.sentences;
  wrong_sentences += other.wrong_sentences;
  return *this;
}

WordErrors align(const Words& reference, const Words& hypothesis) {
  Hypothesis chain;
  for (std::size_t i = 0; i < hypothesis.size(); ++i) chain.add(i, i + 1, hypothesis[i]);
  return best_alignment(reference, chain);
}

WordErrors align_as_text(const Words& reference, const Words& hypothesis, TextMatcher& matcher) {
  if (std::ranges::all_of(reference, is_plain_word) &&
      std::ranges::all_of(hypothesis, is_plain_word)) {
    return align(reference, hypothesis);
  }
  const bool has_choices = has_balanced_braces(reference) && std::ranges::count(reference, "{") > 0;
  Words said;
  for (const std::string& word : reference) {
    const bool is_syntax = has_choices && (word == "{" || word == "/" || word == "}");
    if (std::string plain = is_syntax ? word : matcher.plain(word); !plain.empty())
      said.push_back(std::move(plain));
  }
  std::string text;
  for (const std::string& word : hypothesis) text.append(word) += ' ';
  const Lattice readings = matcher.readings(text, said);
  std::vector<Arc> arcs(readings.arcs().begin(), readings.arcs().end());
  std::ranges::stable_sort(arcs, {}, &Arc::to);
  Hypothesis graph;
  for (const Arc& arc : arcs) {
    graph.add(static_cast<std::size_t>(arc.from), static_cast<std::size_t>(arc.to),
              matcher.plain(readings.spelling(arc.word)));
  }
  return best_alignment(said, graph);
}

}  // namespace espalier::cli
