#include "judge/hearing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace espalier::detail {
namespace {

/// Whisper and its like score a text by its log probability. Other lists have ranks, which begin
/// at 0, or likelihoods, which are far lower and say nothing by themselves.
std::optional<double> surprise_of_score(double score, double words) {
  constexpr double kLeastLikelyWord = 4;
  if (score >= 0 || -score > kLeastLikelyWord * (words + 1)) return std::nullopt;
  return -score / (words + 1);  // the end of the text is predicted too
}

std::optional<double> surprise_on(const Lattice& lattice, std::span<const std::uint32_t> path) {
  constexpr float kLeast = 1e-3F;
  const std::span<const float> stated = lattice.stated_confidences();
  double score = 0;
  double words = 0;
  double stated_sum = 0;
  double stated_count = 0;
  for (const std::uint32_t arc : path) {
    score += lattice.arcs()[arc].acoustic;
    words += lattice.arcs()[arc].word == WordId::none ? 0 : 1;
    if (stated.empty() || std::isnan(stated[arc])) continue;
    stated_sum -= std::log(std::max(stated[arc], kLeast));
    ++stated_count;
  }
  if (stated_count > 0) return stated_sum / stated_count;
  return lattice.is_written() ? surprise_of_score(score, words) : std::nullopt;
}

/// A word of a lattice, with the sum of its arcs' shares and its likeliest arc.
struct Tally {
  double expected = 0;
  double best_share = 0;
  std::uint32_t best_arc = 0;
};

IdVector<WordId, Tally> tally_words(const Lattice& lattice, const Posteriors& posteriors) {
  IdVector<WordId, Tally> tallies(lattice.word_count());
  for (const auto [arc, share] : posteriors.arcs()) {
    Tally& tally = tallies[lattice.arcs()[raw(arc)].word];
    tally.expected += share;
    if (share > tally.best_share) tally = {tally.expected, share, raw(arc)};
  }
  return tallies;
}

/// The likeliest arc of each word that most paths have. This takes no further pass over a lattice.
std::vector<std::uint32_t> consensus(const IdVector<WordId, Tally>& tallies) {
  std::vector<std::uint32_t> arcs;
  for (const Tally& tally : tallies) {
    if (tally.expected > 0.5) arcs.push_back(tally.best_arc);
  }
  std::ranges::sort(arcs);
  return arcs;
}

}  // namespace

double Hearing::support(const std::string& word, std::size_t count) const {
  if (has_one_path || kind == Kind::frames) return 1;
  const auto found = expected.find(word);
  if (found == expected.end()) return 0;
  return std::min(1.0, found->second / static_cast<double>(std::max<std::size_t>(count, 1)));
}

std::vector<std::string> words_on(const Lattice& lattice, std::span<const std::uint32_t> arcs,
                                  const SpokenLanguage& language) {
  std::vector<std::string> words;
  for (const std::uint32_t arc : arcs) {
    if (lattice.arcs()[arc].word == WordId::none) continue;
    for (std::string& word : language.words_of(lattice.spelling(lattice.arcs()[arc].word)))
      words.push_back(std::move(word));
  }
  return words;
}

std::vector<std::uint32_t> Listener::best_path(const ScoredLattice& lattice, Meter& meter) {
  heuristic_.assign(lattice, PairPenalties::none(), meter);
  return lattice.sentence(heuristic_.best_path(heuristic_.start())).arcs;
}

Hearing Listener::hear(const ScoredLattice& lattice, const Posteriors& posteriors,
                       const SpokenLanguage& language, Meter& meter) {
  constexpr double kNegligible = 1e-3;
  const Lattice& heard = lattice.lattice();
  Hearing hearing{.lattice = &heard, .has_one_path = lattice.has_one_path()};
  if (hearing.has_one_path) {
    std::vector<std::uint32_t> path(heard.arcs().size());
    std::iota(path.begin(), path.end(), 0);
    hearing.surprise = surprise_on(heard, path);
    return hearing;
  }
  const IdVector<WordId, Tally> tallies = tally_words(heard, posteriors);
  for (const WordId word : tallies.ids()) {
    if (word == WordId::none || tallies[word].expected < kNegligible) continue;
    for (std::string& part : language.words_of(heard.spelling(word)))
      hearing.expected[std::move(part)] += tallies[word].expected;
  }
  if (!heard.is_written()) hearing.kind = Hearing::Kind::lattice;
  const std::vector<std::uint32_t> path =
      heard.is_written() ? best_path(lattice, meter) : consensus(tallies);
  hearing.surprise = surprise_on(heard, path);
  const std::vector<std::string> words = words_on(heard, path, language);
  std::map<std::string_view, std::size_t> counts;
  for (const std::string& word : words) ++counts[word];
  for (const std::string& word : words)
    hearing.first_choice.push_back({word, hearing.support(word, counts[word])});
  return hearing;
}

}  // namespace espalier::detail
