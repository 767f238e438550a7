// A trigram model of sentences sampled from the grammar, with Witten and Bell's interpolation.
// Every word of the grammar has a unigram, so a sentence that was not sampled is still possible.
#include <fmt/core.h>

#include <cmath>
#include <iterator>
#include <map>

#include "automaton/build_table.hpp"
#include "espalier/reports.hpp"
#include "export/writers.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

class TrigramModel {
 public:
  explicit TrigramModel(const std::vector<std::string_view>& words) {
    for (const std::string_view mark : {"<s>", "</s>", "<unk>"}) words_.add(mark);
    for (const std::string_view word : words) words_.add(word);
    for (std::uint32_t word = 0; word < words_.size(); ++word) grams_[0][{word}];
  }

  void count(const std::vector<std::string>& sentence) {
    std::vector<std::uint32_t> ids = {kBegin};
    for (const std::string& word : sentence) ids.push_back(words_.add(word));
    ids.push_back(kEnd);
    for (std::size_t end = 2; end <= ids.size(); ++end) {
      Gram gram{};
      for (std::size_t length = 1; length <= std::min(end, kOrder); ++length) {
        std::copy_n(ids.data() + end - length, length, gram.begin());
        ++grams_[length - 1][gram].count;
      }
    }
  }

  std::string to_arpa() && {
    for (std::size_t length = 1; length <= kOrder; ++length) estimate(length);
    std::string text = "\\data\\\n";
    const auto out = std::back_inserter(text);
    for (std::size_t i = 0; i < kOrder; ++i) {
      fmt::format_to(out, "ngram {}={}\n", i + 1, grams_[i].size());
    }
    for (std::size_t length = 1; length <= kOrder; ++length) {
      fmt::format_to(out, "\n\\{}-grams:\n", length);
      for (const auto& [gram, figures] : grams_[length - 1]) {
        const bool is_begin = length == 1 && gram[0] == kBegin;
        fmt::format_to(out, "{:.5f}", is_begin ? -99 : std::log10(figures.probability));
        for (std::size_t i = 0; i < length; ++i) (text += i == 0 ? '\t' : ' ') += words_[gram[i]];
        if (figures.kinds > 0) fmt::format_to(out, "\t{:.5f}", std::log10(figures.back_off()));
        text += '\n';
      }
    }
    return text + "\n\\end\\\n";
  }

 private:
  static constexpr std::size_t kOrder = 3;
  static constexpr std::uint32_t kBegin = 0;
  static constexpr std::uint32_t kEnd = 1;

  /// Those that are shorter end in zeros.
  using Gram = std::array<std::uint32_t, kOrder>;
  struct Figures {
    double count = 0;
    double probability = 0;
    double followers = 0;  ///< How often it was a history, and of how many distinct words.
    double kinds = 0;

    double back_off() const { return kinds / (followers + kinds); }
  };

  Figures& history_of(Gram gram, std::size_t length) {
    gram[length - 1] = 0;
    return length == 1 ? empty_history_ : grams_[length - 2].at(gram);
  }

  void estimate(std::size_t length) {
    for (const auto& [gram, figures] : grams_[length - 1]) {
      Figures& history = history_of(gram, length);
      history.followers += figures.count;
      history.kinds += figures.count > 0 ? 1 : 0;
    }
    for (auto& [gram, figures] : grams_[length - 1]) {
      const Figures& history = history_of(gram, length);
      const double lower = length == 1 ? 1.0 / static_cast<double>(words_.size() - 1)
                                       : grams_[length - 2].at({gram[1], gram[2]}).probability;
      figures.probability =
          figures.count / (history.followers + history.kinds) + history.back_off() * lower;
    }
  }

  Vocabulary words_;
  std::array<std::map<Gram, Figures>, kOrder> grams_;
  Figures empty_history_;
};

}  // namespace

ExportedGrammar write_arpa(const SpokenGrammar& spoken) {
  constexpr std::size_t kSampledWordsPerWord = 500;
  constexpr std::size_t kFewestSampledWords = 20'000;
  constexpr std::size_t kMostSampledWords = 2'000'000;
  Grammar grammar = spoken.grammar;
  const std::vector<std::string_view> words = spoken.words();
  const bool has_unknown = std::ranges::binary_search(words, "<unk>");
  for (Grammar::Symbol& symbol : grammar.symbols) {
    if (symbol.kind == SymbolKind::any_word)
      symbol = {has_unknown ? "<UNK>" : "<unk>", SymbolKind::word};
  }
  SentenceGenerator generator(table_of_rules(grammar));
  TrigramModel model(words);
  const std::size_t wanted =
      std::clamp(kSampledWordsPerWord * words.size(), kFewestSampledWords, kMostSampledWords);
  std::size_t sentences = 0;
  for (std::size_t sampled = 0; sampled < wanted; ++sentences) {
    const std::vector<std::string> sentence = generator.next();
    model.count(sentence);
    sampled += sentence.size() + 1;
  }
  ExportedGrammar result{std::move(model).to_arpa()};
  result.notes.push_back(
      fmt::format("a model only approximates the grammar: it has the trigrams "
                  "of {} sampled sentences, and allows any other order too",
                  sentences));
  if (spoken.has_wildcard()) result.notes.emplace_back("the wildcard is <unk>");
  return result;
}

}  // namespace espalier::detail
