#include "judge/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "judge/departure.hpp"
#include "result/shown_words.hpp"

namespace espalier::detail {

Comparison::Comparison(const JudgeTerms& terms, const Sentence& judged,
                       const Evidence& its_evidence)
    : JudgeTerms(terms), sentence(judged), evidence(its_evidence), is_wild_(words_in_tree(judged)) {
  is_wild_.flip();
  if (std::ranges::count(is_wild_, true) == 0) is_wild_.clear();
  if (!hearing.has_one_path) find_departures();
}

/// Frames have no path of words, so there the sentence's own are compared.
void Comparison::find_departures() {
  const Lattice* lattice = hearing.lattice;
  WordRun path;
  std::vector<std::uint32_t> sources;  // for each of its words, the arc or the sentence's word
  for (std::uint32_t i = 0; i < (lattice != nullptr ? sentence.arcs.size() : size()); ++i) {
    for (std::string& word : lattice != nullptr
                                 ? words_on(*lattice, {&sentence.arcs[i], 1}, language)
                                 : spoken(i, i + 1)) {
      ++counts_[path.emplace_back(std::move(word))];
      sources.push_back(lattice != nullptr ? sentence.arcs[i] : i);
    }
  }
  const auto position = [&](std::uint32_t source) {
    return lattice != nullptr ? words_before(source) : source;
  };
  for (const auto& [heard, first, end] : gaps_between(hearing.first_choice, path)) {
    const std::uint32_t start = first < path.size() ? position(sources[first]) : size();
    const auto said = std::span(path).subspan(first, end - first);
    departures_.push_back({heard,
                           {said.begin(), said.end()},
                           first > 0 ? path[first - 1] : "",
                           end < path.size() ? path[end] : "",
                           start,
                           said.empty() ? start : position(sources[end - 1] + 1)});
  }
}

/// A path's arcs have rising numbers, and so have those of its words.
std::uint32_t Comparison::words_before(std::uint32_t arc) const {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(sentence.words, arc, {}, &Word::arc) -
                                    sentence.words.begin());
}

std::string Comparison::text(std::uint32_t start, std::uint32_t end) const {
  return joined_text(std::span(sentence.words).subspan(start, end - start));
}

WordRun Comparison::spoken(std::uint32_t start, std::uint32_t end) const {
  WordRun words;
  for (std::uint32_t i = start; i < end; ++i) {
    const std::vector<std::string> forms = language.spoken_forms(sentence.words[i].text);
    if (forms.empty()) continue;
    for (std::string& word : language.words_of(forms[0])) words.push_back(std::move(word));
  }
  return words;
}

WordRun Comparison::heard(const Change& change) const {
  return language.words_of(change.heard_text());
}

bool Comparison::knows(std::string_view word) const {
  const auto has_it = [&](const auto& list) { return list->words().find(word).has_value(); };
  return (grammar.table->words.find(word) || std::ranges::any_of(grammar.lists, has_it)) &&
         !grammar.lacks(word);
}

/// A tag on most of the sentence names the command, and says nothing of any one word.
bool Comparison::carries_meaning(std::uint32_t start, std::uint32_t end) const {
  if (meanings.are_words()) return start < end;
  const Tree& tree = sentence.tree;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Tree::Node node = tree[i];
    const bool is_narrow = node.end - node.start < size() || size() == 1;
    if (node.kind == Tree::Kind::tag && is_narrow && node.start < end && start < node.end)
      return true;
  }
  return is_quoted(start, end);
}

/// The caller's function is opaque, so this respells the words and sees whether it notices.
bool Comparison::is_quoted(std::uint32_t start, std::uint32_t end) const {
  if (!meanings.are_given() || start == end) return false;
  if (!probe_) probe_ = {sentence, meanings.of(sentence)};
  const auto words = std::span(probe_->sentence.words).subspan(start, end - start);
  for (Word& word : words) word.text.push_back('x');
  const bool is_noticed = meanings.of(probe_->sentence) != probe_->meaning;
  for (Word& word : words) word.text.pop_back();
  return is_noticed;
}

double Comparison::support(std::uint32_t arc) const {
  if (hearing.has_one_path || hearing.lattice == nullptr) return 1;
  double least = 1;
  for (const std::string& word : words_on(*hearing.lattice, std::span(&arc, 1), language)) {
    const auto count = counts_.find(word);
    least = std::min(least, hearing.support(word, count == counts_.end() ? 1 : count->second));
  }
  return least;
}

std::optional<double> Comparison::stated(std::uint32_t arc) const {
  if (hearing.lattice == nullptr || hearing.lattice->stated_confidences().empty()) return {};
  const float figure = hearing.lattice->stated_confidences()[arc];
  return std::isnan(figure) ? std::nullopt : std::optional<double>(figure);
}

double Comparison::clarity(std::uint32_t arc) const {
  return std::min(support(arc), stated(arc).value_or(1));
}

}  // namespace espalier::detail
