#include "judge/judge.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "judge/features.hpp"

namespace espalier::detail {
namespace {

/// A factor below this is reported as a doubt.
constexpr double kDoubtful = 0.9;

struct Weight {
  std::string_view feature;
  double value;
};

constexpr auto kWeights = std::to_array<Weight>({
#include "judge/weights.inc"
});

double chance_of(const FeatureList& features) {
  double log_odds = 0;
  for (const auto& [name, value] : features) {
    const auto* weight = std::ranges::find(kWeights, name, &Weight::feature);
    if (weight != kWeights.end()) log_odds += weight->value * value;
  }
  return 1 / (1 + std::exp(-log_odds));
}

/// The factors of one reliability, each with a way to say what it doubts.
class Product {
 public:
  double value() const { return value_; }

  void multiply(double factor, std::function<Doubt()> doubt) {
    value_ *= factor;
    factors_.push_back({factor, std::move(doubt)});
  }

  /// Appends the low factors' doubts. If the product is low, that is the lowest factor's at least.
  void explain(std::vector<Doubt>& doubts) && {
    std::ranges::stable_sort(factors_, {}, &Factor::value);
    const std::ptrdiff_t broken = std::ssize(doubts);
    for (const Factor& factor : factors_) {
      if (factor.value >= kDoubtful && (value_ >= kDoubtful || !doubts.empty())) break;
      Doubt doubt = factor.doubt();
      const auto is_same_place = [&](const Doubt& other) {
        return other.start == doubt.start && other.end == doubt.end;
      };
      // One place gets one doubt. A rival makes the better question, unless a rule is broken.
      const auto known = std::ranges::find_if(doubts, is_same_place);
      if (known == doubts.end()) {
        doubts.push_back(std::move(doubt));
      } else if (doubt.reason == Doubt::Reason::ambiguous && known - doubts.begin() >= broken) {
        *known = std::move(doubt);
      }
    }
  }

 private:
  struct Factor {
    double value;
    std::function<Doubt()> doubt;
  };

  double value_ = 1;
  std::vector<Factor> factors_;
};

struct Share {
  double value = 1;
  const Sentence* rival = nullptr;  ///< The best sentence of another meaning.
};

/// A softmax over meanings. Each counts by its best sentence, since many wordings of a meaning are
/// no more evidence for it than one.
class Softmax {
 public:
  struct Entry {
    std::string meaning;
    double log_odds;
    const Sentence* sentence;
  };

  void add(Entry entry) {
    const auto known = std::ranges::find(entries_, entry.meaning, &Entry::meaning);
    if (known == entries_.end()) return entries_.push_back(std::move(entry));
    if (entry.log_odds > known->log_odds) *known = std::move(entry);
  }

  /// That of a sentence's meaning, whether or not the sentence was added.
  Share share(const std::string& meaning, double log_odds) const {
    const auto own = std::ranges::find(entries_, meaning, &Entry::meaning);
    if (own != entries_.end()) log_odds = own->log_odds;
    double others = 0;
    const Entry* best = nullptr;
    for (const Entry& entry : entries_) {
      if (entry.meaning == meaning) continue;
      others += std::exp(entry.log_odds - log_odds);
      if (best == nullptr || entry.log_odds > best->log_odds) best = &entry;
    }
    return {1 / (1 + others), best == nullptr ? nullptr : best->sentence};
  }

 private:
  std::vector<Entry> entries_;
};

void weigh(const JudgeTerms& terms, Sentence& sentence, const Evidence& evidence, Share share) {
  const Comparison comparison(terms, sentence, evidence);
  std::vector<Doubt> doubts = broken_rules(comparison);
  const bool breaks_rule = !doubts.empty();
  // The twins of a list share alike. A cover is no sentence, so each of its fragments halves it.
  const double of_twins = 1 / static_cast<double>(evidence.twins.meanings);
  const double of_cover = std::exp2(-static_cast<double>(evidence.fragments));

  Product product;
  std::vector<Features> kept;
  if (terms.keeps_evidence)
    kept.push_back({{"share", breaks_rule ? 0 : share.value * of_twins * of_cover}});
  const auto chance = [&](const FeatureList& features) {
    if (terms.keeps_evidence) kept.emplace_back(features.begin(), features.end());
    return chance_of(features);
  };
  product.multiply(share.value, [&] { return doubt_about_rival(comparison, share.rival); });
  product.multiply(of_twins, [&] { return doubt_about_twins(comparison); });
  product.multiply(of_cover * chance(features_of_hearing(comparison, share.value)),
                   [&] { return doubt_about_hearing(comparison); });
  // With frames, every departure is a change too.
  for (const Departure& departure : comparison.departures()) {
    if (terms.hearing.kind == Hearing::Kind::frames) break;
    product.multiply(chance(features_of_departure(comparison, departure)),
                     [&] { return doubt_about(comparison, departure); });
  }
  for (const Change& change : evidence.changes) {
    if (change.kind == Change::Kind::aside) continue;
    product.multiply(chance(features_of_change(comparison, change, share.value)),
                     [&] { return doubt_about(comparison, change); });
  }
  const double reliability = breaks_rule ? 0 : product.value();
  std::move(product).explain(doubts);
  sentence.reliability = reliability;
  sentence.doubts = std::move(doubts);
  sentence.evidence = std::move(kept);
}

}  // namespace

void judge_sentences(const JudgeTerms& terms, std::span<Sentence* const> sentences,
                     std::span<const Evidence> evidence, std::span<const Candidate> rivals) {
  if (sentences.size() == 1 && rivals.empty()) return weigh(terms, *sentences[0], evidence[0], {});
  Softmax softmax;
  softmax.add({terms.meanings.of(*sentences[0]), evidence[0].log_odds, sentences[0]});
  for (const Candidate& rival : rivals)
    softmax.add({terms.meanings.of(rival.sentence), rival.evidence.log_odds, &rival.sentence});

  // A listed sentence need not be among the rivals, so each meaning gets at most what those before
  // it have left. A further wording of a meaning gets at most what its first did.
  constexpr double kRounding = 1e-5;  // of the figures as they are printed
  std::map<std::string, double> dealt;
  double left = 1;
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    Sentence& sentence = *sentences[i];
    const std::string meaning = terms.meanings.of(sentence);
    weigh(terms, sentence, evidence[i], softmax.share(meaning, evidence[i].log_odds));
    const double figure = sentence.reliability.value_or(0);
    const auto [most, is_new] = dealt.try_emplace(meaning, std::min(figure, left));
    sentence.reliability = std::min(figure, most->second);
    if (is_new) left = std::max(0.0, left - most->second - kRounding);
  }
}

}  // namespace espalier::detail
