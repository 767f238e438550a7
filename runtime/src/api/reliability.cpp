#include "api/reliability.hpp"

#include <algorithm>
#include <cmath>

#include "recovery/cover.hpp"
#include "repair/plausibility.hpp"
#include "support/logistic.hpp"

namespace espalier::detail {

Meanings::Meanings(bool grammar_has_tags, const ParseOptions& options)
    : grammar_has_tags_(grammar_has_tags),
      given_(options.reliability && options.reliability->meaning ? &options.reliability->meaning
                                                                 : nullptr) {}

std::string Meanings::of(const Sentence& sentence) const {
  std::string text;
  if (given_ != nullptr) {
    try {
      return (*given_)(sentence);
    } catch (const Error&) {
      text = "?";  // a rival whose script fails must not cost the utterance; its tags stand in
    }
  }
  for (const Span& tag : tags(sentence)) text.append(tag.name).push_back('\0');
  if (grammar_has_tags_) return text;
  for (const Word& word : sentence.words) text.append(word.text).push_back('\0');
  return text;
}

/// A meaning counts by its best sentence. Many wordings are no more evidence than one.
void Rivals::add(const Sentence& sentence, double log_odds) {
  std::string meaning = meanings_.of(sentence);
  const auto known = std::ranges::find(rivals_, meaning, &Rival::meaning);
  if (known == rivals_.end()) return rivals_.push_back({std::move(meaning), log_odds});
  known->log_odds = std::max(known->log_odds, log_odds);
}

double Rivals::share(const Sentence& sentence, double log_odds) const {
  if (rivals_.empty()) return 1;
  const std::string meaning = meanings_.of(sentence);
  const auto own = std::ranges::find(rivals_, meaning, &Rival::meaning);
  if (own != rivals_.end()) log_odds = own->log_odds;
  double others = 0;
  for (const Rival& rival : rivals_)
    others += rival.meaning == meaning ? 0 : std::exp(rival.log_odds - log_odds);
  return 1 / (1 + others);
}

bool is_text(const Lattice& lattice) {
  return lattice.is_written() || lattice.arcs().size() < lattice.node_count();
}

namespace {

/// A recogniser that knows no grammar doubts spellings and marks too, and a mishearing seldom makes
/// a sentence. So what it states scales the odds of a sure text, and is not the chance itself.
double trust_in_stated(double confidence) {
  const double odds = kSurestText / (1 - kSurestText) * confidence * confidence;
  return odds / (1 + odds);
}

double reliability_of_words(const Sentence& sentence, std::optional<double> share,
                            const Lattice& lattice) {
  double mean = sentence.words.empty() ? sentence.confidence.value_or(0) : 0;
  double least = sentence.words.empty() ? mean : 1;
  for (const Word& word : sentence.words) {
    mean += word.confidence.value_or(0) / static_cast<double>(sentence.words.size());
    least = std::min(least, word.confidence.value_or(0));
  }
  const double whole = sentence.confidence.value_or(0);
  if (!lattice.stated_confidences().empty()) return share.value_or(1) * trust_in_stated(whole);
  if (is_text(lattice)) return kSurestText * (share ? *share * std::sqrt(mean) : std::sqrt(least));
  // The weights come from logistic regressions. A lattice holds only the rivals that its
  // recogniser kept, so any doubt among them counts for more than its share.
  if (!share) return logistic(-2.1 + 1.3 * mean + 3.4 * whole * whole);
  return logistic(-1 + 1.2 * mean + 2.4 * least + 5.4 * std::log(*share));
}

}  // namespace

/// A cover is no sentence of the grammar, so each of its pieces halves the figure.
double reliability_of_path(const Sentence& sentence, std::optional<double> share,
                           const Lattice& lattice) {
  const Tree& tree = sentence.tree;
  double reliability = reliability_of_words(sentence, share, lattice);
  if (tree.empty() || tree[0].label != Cover::kRoot) return reliability;
  std::size_t piece = 1;
  do {
    reliability /= 2;
  } while (piece < tree.size() && (piece += tree[piece].size) < tree.size());
  return reliability;
}

}  // namespace espalier::detail
