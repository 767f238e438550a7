#include "judge/hearing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace espalier::detail {
namespace {

/// Whisper and its like score a text by its log probability. Other lists have ranks, which begin
/// at 0, or likelihoods, which are far lower and say nothing by themselves.
std::optional<double> surprisal_of_score(double score, double words) {
  constexpr double kLeastLikelyWord = 4;
  if (score >= 0 || -score > kLeastLikelyWord * (words + 1)) return std::nullopt;
  return -score / (words + 1);  // the end of the text is predicted too
}

std::optional<double> surprisal_on(const Lattice& lattice, std::span<const std::uint32_t> path) {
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
  return lattice.is_written() ? surprisal_of_score(score, words) : std::nullopt;
}

}  // namespace

double Hearing::support(const std::string& word, std::size_t count) const {
  if (has_one_path) return 1;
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
                       const Sentence& best, const SpokenLanguage& language, Meter& meter) {
  constexpr double kNegligible = 1e-3;
  const Lattice& heard = lattice.lattice();
  Hearing hearing{.lattice = &heard, .has_one_path = lattice.has_one_path()};
  if (hearing.has_one_path) {
    std::vector<std::uint32_t> path(heard.arcs().size());
    std::iota(path.begin(), path.end(), 0);
    hearing.mean_surprisal = surprisal_on(heard, path);
    return hearing;
  }
  IdVector<WordId, double> counts_by_id(heard.word_count());
  for (const auto [arc, share] : posteriors.arcs())
    counts_by_id[heard.arcs()[raw(arc)].word] += share;
  for (const WordId word : counts_by_id.ids()) {
    if (word == WordId::none || counts_by_id[word] < kNegligible) continue;
    for (std::string& part : language.words_of(heard.spelling(word)))
      hearing.expected[std::move(part)] += counts_by_id[word];
  }
  if (!heard.is_written()) hearing.kind = Hearing::Kind::lattice;
  // Words that have most of a lattice's probability are its first choice, which saves a search.
  const bool is_first =
      !heard.is_written() && heard.stated_confidences().empty() && best.confidence > 0.5;
  const std::vector<std::uint32_t> path = is_first ? best.arcs : best_path(lattice, meter);
  hearing.mean_surprisal = surprisal_on(heard, path);
  const std::vector<std::string> words = words_on(heard, path, language);
  std::map<std::string_view, std::size_t> counts;
  for (const std::string& word : words) ++counts[word];
  for (const std::string& word : words)
    hearing.first_choice.push_back({word, hearing.support(word, counts[word])});
  return hearing;
}

}  // namespace espalier::detail
