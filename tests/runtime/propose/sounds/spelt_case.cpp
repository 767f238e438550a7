#include "spelt_case.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "espalier/compiler.hpp"

namespace espalier::test {
namespace {

using Language = std::map<Words, double>;

bool keep_best(Language& language, const Words& words, double weight) {
  const auto [known, is_new] = language.try_emplace(words, weight);
  if (!is_new && weight <= known->second + 1e-9) return false;
  known->second = weight;
  return true;
}

Language concatenated(const Language& firsts, const Language& seconds, std::size_t most_letters) {
  std::multimap<std::size_t, const Language::value_type*> by_length;
  for (const auto& second : seconds) by_length.emplace(letters_in(second.first).size(), &second);
  Language all;
  for (const auto& [first, weight] : firsts) {
    const auto end = by_length.upper_bound(most_letters - letters_in(first).size());
    for (auto second = by_length.begin(); second != end; ++second) {
      Words words = first;
      words.insert(words.end(), second->second->first.begin(), second->second->first.end());
      keep_best(all, words, weight + second->second->second);
    }
  }
  return all;
}

}  // namespace

SpeltCase::SpeltCase(std::uint32_t seed) : SpeltCase(RandomCase(seed)) {}

SpeltCase::SpeltCase(RandomCase plain)
    : dice(plain.dice),
      grammar(std::move(plain.grammar)),
      model(std::move(plain.model)),
      options(std::move(plain.options)),
      table(respell_and_compile()) {}

Table SpeltCase::respell_and_compile() {
  const std::map<std::string, std::string> spellings{{"a", dice.pick(Words{"a", "ab", "oa"})},
                                                     {"b", dice.pick(Words{"b", "ba", "bb"})},
                                                     {"c", dice.pick(Words{"o", "abo", "aa"})},
                                                     {"z", dice.pick(Words{"bo", "ob"})}};
  const auto respelt = [&](Words words) {
    for (std::string& word : words) word = spellings.contains(word) ? spellings.at(word) : word;
    return words;
  };
  for (ToyGrammar::Rule& rule : grammar.rules) rule.body = respelt(rule.body);
  if (model) {
    // A back-off weight above 1 could make a word's probability more than 1.
    for (const auto& [words, entry] : std::exchange(model->ngrams, {}))
      model->ngrams[respelt(words)] = {entry.log10_probability, std::min(entry.log10_backoff, 0.0)};
    model->ngrams[{"<unk>"}] = {-2, 0};
    options.scoring.model = LanguageModel::from_bytes(model->arpa());
  }
  Table compiled = compile_string(grammar.text()).table;
  if (dice.one_in(3)) {
    const std::vector<Words> phrases{respelt({"z"}), respelt({"z", "a"}), respelt({"c", "z"})};
    Words lines;
    for (const Words& phrase : phrases) {
      grammar.rules.push_back({"S", phrase});
      lines.push_back(phrase[0] + (phrase.size() > 1 ? " " + phrase[1] : ""));
    }
    options.words.emplace("S", WordList(lines));
  }
  return compiled;
}

std::map<Words, double> SpeltCase::sentences(std::size_t most_letters) const {
  std::map<std::string, Language> languages;
  for (bool changed = true; changed;) {
    changed = false;
    for (const ToyGrammar::Rule& rule : grammar.rules) {
      Language made{{{}, std::log(rule.probability)}};
      for (const std::string& symbol : rule.body) {
        made = concatenated(made, symbol[0] >= 'a' ? Language{{{symbol}, 0}} : languages[symbol],
                            most_letters);
      }
      for (const auto& [words, weight] : made)
        changed = keep_best(languages[rule.head], words, weight) || changed;
    }
  }
  return languages["S"];
}

double SpeltCase::score_of_words(const Words& words, double weight) const {
  return (model ? language_scale() * model->score(words) : 0) +
         options.scoring.scales.word_penalty.value_or(0) * static_cast<double>(words.size()) +
         options.scoring.grammar_scale * weight;
}

Words texts_of(const Sentence& sentence) {
  Words words;
  for (const Word& word : sentence.words) words.push_back(word.text);
  return words;
}

std::string letters_in(const Words& words) {
  std::string letters;
  for (const std::string& word : words) letters += word;
  return letters;
}

}  // namespace espalier::test
