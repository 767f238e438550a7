#include "repair/plausibility.hpp"

#include <algorithm>
#include <cmath>

#include "repair/negation.hpp"
#include "support/logistic.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text))
    words.push_back(fold_case(word));
  return words;
}

/// One stretch that was changed.
struct Change {
  std::vector<std::string> heard;
  std::vector<std::string> said;  // as spoken
  double cost = -kImpossible;
  double heard_length = 0;
  double said_length = 0;

  /// A misheard word keeps most of its sounds. This is the cost beyond that: of another word.
  double strangeness(const EditCosts& costs) const {
    constexpr double kMishearing = 0.4;  // for each unit
    return cost / costs.extra - kMishearing * std::max(heard_length, said_length);
  }
};

/// Gives the change the cost and the lengths of the nearest pair of spellings.
void align(std::string_view heard_words, const std::vector<Units>& spellings, const Sounds& sounds,
           const EditCosts& costs, Change& change) {
  for (const Units& heard : sounds.of_words(heard_words)) {
    for (const Units& said : spellings) {
      const double cost = sounds.distance(heard, said, costs);
      if (cost >= change.cost) continue;
      change.cost = cost;
      change.heard_length = static_cast<double>(heard.size());
      change.said_length = static_cast<double>(said.size());
    }
  }
}

Change measure(const Repair& repair, const Sentence& sentence, Sounds& sounds,
               const EditCosts& costs, Readings& readings) {
  Change change{words_in(repair.heard)};
  std::vector<Units> spellings{{}};
  for (const Word& word :
       std::span(sentence.words).subspan(repair.start, repair.end - repair.start)) {
    const std::vector<std::string> forms = readings.spoken_forms(word.text);
    if (forms.empty()) continue;
    for (std::string& part : words_in(forms[0])) change.said.push_back(std::move(part));
    spellings = joined_spellings(spellings, sounds.spell(word.text));
  }
  align(repair.heard, spellings, sounds, costs, change);
  return change;
}

bool turns_meaning_round(const Change& change, std::string_view language) {
  const auto negates = [&](const std::string& word) { return is_negation(word, language); };
  if (change.cost > 0 &&
      std::ranges::any_of(change.heard, negates) != std::ranges::any_of(change.said, negates))
    return true;
  return std::ranges::any_of(change.heard, [&](const std::string& heard) {
    return std::ranges::any_of(change.said, [&](const std::string& said) {
      return differ_by_negating_prefix(heard, said);
    });
  });
}

/// A number that was heard became another, or was left out; or one was made up from nothing.
bool changes_a_number(Change change, Readings& readings) {
  const bool is_bare = change.heard.empty() || change.said.empty();
  const auto is_other = [&](const std::string& word) { return !readings.is_number(word); };
  std::erase_if(change.heard, is_other);
  std::erase_if(change.said, is_other);
  return change.heard != change.said &&
         (is_bare || (!change.heard.empty() && !change.said.empty()));
}

}  // namespace

std::vector<std::uint32_t> words_of_the_grammar(const Sentence& sentence) {
  std::vector<std::uint32_t> positions;
  for (std::size_t i = 0; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    if (node.kind == Tree::Kind::word && node.start < sentence.words.size())
      positions.push_back(node.start);
  }
  return positions;
}

bool is_near_miss(std::string_view heard, std::string_view said, Sounds& sounds,
                  const EditCosts& costs) {
  Change change;
  align(fold_case(heard), sounds.spell(said), sounds, costs, change);
  return change.strangeness(costs) <= 0;
}

Plausibility judge_repairs(const Sentence& sentence, Sounds& sounds, const EditCosts& costs,
                           Readings& readings) {
  // Log odds: of a sentence with no change, and what each kind of evidence takes off.
  constexpr double kUnchanged = 5.5;
  constexpr double kPerCostPerUnit = 18;
  constexpr double kForbidding = 8;
  const double unheard_word = 2.0 * costs.missing;

  // What a wildcard took would fit any sentence, so it is no evidence for this one.
  double length = 0;
  for (const std::uint32_t word : words_of_the_grammar(sentence))
    length += static_cast<double>(sounds.spell(sentence.words[word].text)[0].size());
  double cost = 0;
  double strangest = 0;
  double forbidden = 0;
  double refund = 0;
  for (const Repair& repair : sentence.repairs) {
    const Change change = measure(repair, sentence, sounds, costs, readings);
    cost += change.cost / costs.extra;
    strangest = std::max(strangest, change.strangeness(costs));
    if (turns_meaning_round(change, readings.language()) || changes_a_number(change, readings))
      forbidden += kForbidding;
    if (change.heard.empty())
      refund += change.cost - unheard_word * static_cast<double>(change.said.size());
  }
  const double log_odds =
      kUnchanged - kPerCostPerUnit * cost / std::max(length, 1.0) - strangest - forbidden;
  return {std::min(logistic(log_odds), kSurestText), refund};
}

}  // namespace espalier::detail
