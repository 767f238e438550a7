// Seeded random models, full of gaps, against the back-off formula applied to whole histories.
#include "model/ngram_model.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numbers>
#include <random>

#include "espalier/language_model.hpp"
#include "support/access.hpp"

namespace espalier::detail {
namespace {

/// A word is one letter, so an n-gram is a string.
constexpr std::string_view kWords = "abcd";

struct NaiveModel {
  struct Weights {
    double score;
    double backoff;
  };
  std::size_t order = 0;
  bool shuffled = false;
  std::map<std::string, Weights> ngrams;

  double score(const std::string& history, char word) const {
    double total = 0;
    for (std::size_t kept = std::min(history.size(), order - 1);; --kept) {
      const std::string context = history.substr(history.size() - kept);
      if (ngrams.contains(context + word)) {
        return (total + ngrams.at(context + word).score) * std::numbers::ln10;
      }
      if (ngrams.contains(context)) total += ngrams.at(context).backoff;
    }
  }

  std::string arpa() const {
    std::vector<std::string> sections(order + 1);
    std::vector<std::pair<std::string, Weights>> listed(ngrams.begin(), ngrams.end());
    if (shuffled) std::shuffle(listed.begin(), listed.end(), std::mt19937(listed.size()));
    for (const auto& [ngram, weights] : listed) {
      std::string& section = sections[ngram.size()];
      section += std::to_string(weights.score);
      for (const char word : ngram) section += {' ', word};
      section += fmt::format(" {}\n", weights.backoff);
    }
    std::string text = "\\data\\\n";
    for (std::size_t n = 1; n <= order; ++n) text += fmt::format("\\{}-grams:\n{}", n, sections[n]);
    return text + "\\end\\\n";
  }
};

std::vector<std::string> strings_up_to(std::size_t length) {
  std::vector<std::string> all = {""};
  for (std::size_t i = 0; all[i].size() < length; ++i) {
    for (const char word : kWords) all.push_back(all[i] + word);
  }
  return all;
}

NaiveModel random_model(unsigned seed, bool positive_backoffs) {
  std::mt19937 random(seed);
  NaiveModel model{.order = 1 + seed % 4, .shuffled = seed % 3 == 0};
  const unsigned rarity = 1 + random() % 12;
  for (const std::string& ngram : strings_up_to(model.order)) {
    if (ngram.empty() || (ngram.size() > 1 && random() % rarity != 0)) continue;
    const double backoff = (positive_backoffs ? 1.0 : 0.0) - static_cast<int>(random() % 20) / 10.0;
    model.ngrams[ngram] = {-static_cast<int>(random() % 40) / 10.0,
                           random() % 2 == 0 ? backoff : 0};
  }
  return model;
}

Token token_of(const NGramModel& model, char word) {
  return model.find({&word, 1}).value_or(model.unknown());
}

ModelState state_after(const NGramModel& model, std::string_view history) {
  ModelState state = model.start();
  for (const char word : history) state = model.step(state, token_of(model, word)).next;
  return state;
}

void check_word(const NaiveModel& naive, const NGramModel& model, char word, bool tight) {
  const Token token = token_of(model, word);
  std::map<char, float> best_after;
  float best = model.step(model.start(), token).score;
  for (const std::string& history : strings_up_to(naive.order)) {
    const float score = model.step(state_after(model, history), token).score;
    REQUIRE(score == doctest::Approx(naive.score(history, word)));
    best = std::max(best, score);
    if (history.empty()) continue;
    float& record = best_after.try_emplace(history.back(), score).first->second;
    record = std::max(record, score);
  }
  const auto check_bound = [&](ModelState vague, float attained) {
    const NGramModel::Step step = model.step(vague, token);
    CHECK(step.score >= attained);
    if (tight) CHECK(step.score == attained);
    CHECK(step.next == model.any_ending_in(token));
  };
  check_bound(model.any(), best);
  CHECK(model.ceiling(token) == model.step(model.any(), token).score);
  for (const auto& [last, attained] : best_after) {
    check_bound(model.any_ending_in(token_of(model, last)), attained);
  }
}

TEST_CASE("steps follow the back-off formula, and vague states bound them") {
  for (unsigned seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    const bool positive_backoffs = seed >= 80;
    const NaiveModel naive = random_model(seed, positive_backoffs);
    const LanguageModel handle = LanguageModel::from_bytes(naive.arpa());
    for (const char word : kWords) {
      check_word(naive, Access::data(handle), word, !positive_backoffs);
    }
  }
}

TEST_CASE("a large model is searched by bisection, and takes under 24 bytes an n-gram") {
  constexpr unsigned kVocabulary = 5000;
  constexpr unsigned kPairs = 110'000;
  const auto pair = [](unsigned n) {
    return fmt::format("w{} w{}", n % kVocabulary, (n + n / kVocabulary * 7) % kVocabulary);
  };
  std::string text = fmt::format("\\data\\\nngram 1={0}\nngram 2={1}\nngram 3={1}\n\\1-grams:\n",
                                 kVocabulary, kPairs);
  for (unsigned n = 0; n < kVocabulary; ++n) text += fmt::format("-4 w{} -1\n", n);
  text += "\\2-grams:\n";
  for (unsigned n = 0; n < kPairs; ++n) text += fmt::format("-2 {} -0.5\n", pair(n));
  text += "\\3-grams:\n";
  for (unsigned n = 0; n < kPairs; ++n) {
    text += fmt::format("-1 {} w{}\n", pair(n), (n + n / kVocabulary * 7) % kVocabulary);
  }
  const LanguageModel model = LanguageModel::from_bytes(text + "\\end\\\n");
  CHECK(Access::data(model).bytes() < 24 * (kVocabulary + 2 * kPairs));
  const std::vector<std::string> words = {"w3", "w17", "w17", "w24", "w0"};
  CHECK(model.score(words) / std::numbers::ln10 ==
        doctest::Approx(-4 - 2 - 1 + (-0.5 - 2) + (-0.5 - 1 - 4) - 1));
}

TEST_CASE("histories share a state once their difference can change no score") {
  NaiveModel naive{.order = 3};
  naive.ngrams = {{"a", {-1, 0}},  {"b", {-1, 0}},   {"c", {-1, 0}},    {"d", {-1, 0}},
                  {"ab", {-2, 0}}, {"bb", {-2, -1}}, {"cbd", {-0.5, 0}}};
  const LanguageModel handle = LanguageModel::from_bytes(naive.arpa());
  const NGramModel& model = Access::data(handle);
  CHECK(state_after(model, "d") == state_after(model, ""));
  CHECK(state_after(model, "ab") == state_after(model, "db"));
  CHECK(state_after(model, "bb") != state_after(model, "db"));
  CHECK(state_after(model, "cb") != state_after(model, "db"));
}

}  // namespace
}  // namespace espalier::detail
