#include "judge/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "result/shown_words.hpp"

namespace espalier::detail {

Comparison::Comparison(const Sentence& sentence, const Evidence& evidence, const Hearing& hearing,
                       const ActiveGrammar& grammar, const Meanings& meanings,
                       SpokenLanguage& language)
    : sentence_(sentence),
      evidence_(evidence),
      hearing_(hearing),
      grammar_(grammar),
      meanings_(meanings),
      language_(language) {
  find_wildcards();
  if (!hearing.has_one_path) find_departure();
}

void Comparison::find_wildcards() {
  is_wild_ = words_in_tree(sentence_);
  is_wild_.flip();
  if (std::ranges::count(is_wild_, true) == 0) is_wild_.clear();
}

void Comparison::find_departure() {
  path_ = hearing_.lattice == nullptr ? spoken(0, size())
                                      : words_on(*hearing_.lattice, sentence_.arcs, language_);
  for (const std::string& word : path_) ++counts_[word];
  std::map<std::string, std::size_t> unmatched = counts_;
  for (std::size_t i = 0; i < hearing_.first_choice.size(); ++i) {
    const auto& [text, support] = hearing_.first_choice[i];
    const auto own = unmatched.find(text);
    if (own == unmatched.end() || own->second == 0) {
      departure_.left_out.push_back({text, support, i});
    } else {
      --own->second;
    }
  }
  for (const std::string& word : path_) {
    if (unmatched[word] == 0) continue;
    --unmatched[word];
    departure_.brought_in.push_back(word);
  }
}

WordRun Comparison::path_words(std::uint32_t word) const {
  if (hearing_.lattice == nullptr) return spoken(word, word + 1);
  return words_on(*hearing_.lattice, std::span(&sentence_.words[word].arc, 1), language_);
}

std::string Comparison::text(std::uint32_t start, std::uint32_t end) const {
  return joined_text(std::span(sentence_.words).subspan(start, end - start));
}

WordRun Comparison::spoken(std::uint32_t start, std::uint32_t end) const {
  WordRun words;
  for (std::uint32_t i = start; i < end; ++i) {
    const std::vector<std::string> forms = language_.spoken_forms(sentence_.words[i].text);
    if (forms.empty()) continue;
    for (std::string& word : language_.words_of(forms[0])) words.push_back(std::move(word));
  }
  return words;
}

WordRun Comparison::heard(const Change& change) const {
  return language_.words_of(change.heard_text());
}

bool Comparison::knows(std::string_view word) const {
  const auto has_it = [&](const auto& list) { return list->words().find(word).has_value(); };
  return (grammar_.table->words.find(word) || std::ranges::any_of(grammar_.lists, has_it)) &&
         !grammar_.lacks(word);
}

/// A tag on most of the sentence names the command, and says nothing of any one word.
bool Comparison::carries_meaning(std::uint32_t start, std::uint32_t end) const {
  if (meanings_.are_words()) return start < end;
  const Tree& tree = sentence_.tree;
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
  if (!meanings_.are_given() || start == end) return false;
  if (!probe_) probe_ = {sentence_, meanings_.of(sentence_)};
  const auto words = std::span(probe_->sentence.words).subspan(start, end - start);
  for (Word& word : words) word.text.push_back('x');
  const bool is_noticed = meanings_.of(probe_->sentence) != probe_->meaning;
  for (Word& word : words) word.text.pop_back();
  return is_noticed;
}

double Comparison::support(std::uint32_t arc) const {
  if (hearing_.has_one_path || hearing_.lattice == nullptr) return 1;
  double least = 1;
  for (const std::string& word : words_on(*hearing_.lattice, std::span(&arc, 1), language_)) {
    const auto count = counts_.find(word);
    least = std::min(least, hearing_.support(word, count == counts_.end() ? 1 : count->second));
  }
  return least;
}

std::optional<double> Comparison::stated(std::uint32_t arc) const {
  if (hearing_.lattice == nullptr || hearing_.lattice->stated_confidences().empty()) return {};
  const float figure = hearing_.lattice->stated_confidences()[arc];
  return std::isnan(figure) ? std::nullopt : std::optional<double>(figure);
}

double Comparison::clarity(std::uint32_t arc) const {
  return std::min(support(arc), stated(arc).value_or(1));
}

}  // namespace espalier::detail
