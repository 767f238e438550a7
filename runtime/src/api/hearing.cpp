// What the recogniser's own doubt leaves of a repaired sentence's reliability.
//
// Repair judges the changes, and takes the hearing for granted. So its figure is held to the one
// that an exact parse of such a hearing gets, and a mishearing can never gain on the right words.
#include <map>

#include "api/workspace.hpp"
#include "repair/plausibility.hpp"

namespace espalier::detail {
namespace {

void hold_to(double most, Sentence& sentence) {
  sentence.reliability = std::min(sentence.reliability.value_or(0), most);
}

/// In a lattice with no times, any two arcs may be rivals.
bool are_rivals(const Lattice& lattice, const Arc& own, const Arc& other) {
  if (!lattice.has_times()) return true;
  const double middle = (lattice.time(own.from) + lattice.time(own.to)) / 2;
  return lattice.time(other.from) <= middle && middle < lattice.time(other.to);
}

/// The shares of the word's rivals that can mean nothing else: its own spelling, if it was heard as
/// another, and those that the grammar lacks.
std::map<std::string_view, double> idle_rivals(const Word& word, const ScoredLattice& lattice,
                                               const Posteriors& posteriors) {
  const std::span<const Arc> arcs = lattice.lattice().arcs();
  const Arc& own = arcs[word.arc];
  std::map<std::string_view, double> shares;
  for (const auto [id, share] : posteriors.arcs()) {
    const Arc& arc = arcs[raw(id)];
    const Lexeme& rival = lattice[arc.word];
    const bool is_idle = !rival.is_sayable || rival.text == word.text;
    if (is_idle && rival.text != lattice[own.word].text && are_rivals(lattice.lattice(), own, arc))
      shares[rival.text] += share;
  }
  return shares;
}

/// To repair, "lamb" beside "lamp" is no doubt of the lamp, but more of the same evidence.
void credit_near_misses(Sentence& sentence, const ScoredLattice& lattice,
                        const Posteriors& posteriors, Sounds& sounds, const EditCosts& costs) {
  double whole = sentence.confidence.value_or(0);
  double least = 1;
  for (Word& word : sentence.words) {
    double credit = 0;
    for (const auto& [rival, share] : idle_rivals(word, lattice, posteriors))
      credit += is_near_miss(rival, word.text, sounds, costs) ? share : 0;
    word.confidence = std::min(word.confidence.value_or(0) + credit, 1.0);
    least = std::min(least, word.confidence.value_or(0));
    whole += credit;
  }
  sentence.confidence = std::min(whole, least);
}

}  // namespace

/// The first choice speaks for the whole list: how the others rank is in their shares already.
void Workspace::heed_stated(const Lattice& heard, const Settings& settings,
                            std::span<const Candidate> candidates) {
  lattice_.assign(heard, settings.grammar, settings.weights);
  source_.assign(lattice_, PairPenalties::none(), meter_);
  if (source_.bound() == kImpossible) return;
  BackwardHeuristic& heuristic = source_.heuristic();
  Sentence first = lattice_.sentence(heuristic.best_path(heuristic.start()));
  confidence_.judge(lattice_, settings.confidence_scale, std::array{&first}, meter_);
  for (const auto [sentence, share] : candidates)
    hold_to(reliability_of_path(first, share, heard), *sentence);
}

void Workspace::heed_lattice(const Lattice& heard, const Settings& settings, const EditCosts& costs,
                             std::span<const Candidate> candidates) {
  lattice_.assign(heard, settings.grammar, settings.weights);
  std::vector<Sentence> paths;  // copies, since the confidences that are shown get no credit
  std::vector<Sentence*> judged;
  paths.reserve(candidates.size());
  for (const Candidate& each : candidates) judged.push_back(&paths.emplace_back(*each.sentence));
  confidence_.judge(lattice_, settings.confidence_scale, judged, meter_);
  for (std::size_t i = 0; i < paths.size(); ++i) {
    credit_near_misses(paths[i], lattice_, confidence_.posteriors(), *sounds_, costs);
    const auto share = seeks_rivals_ ? std::optional(candidates[i].share) : std::nullopt;
    hold_to(reliability_of_path(paths[i], share, heard), *candidates[i].sentence);
  }
}

}  // namespace espalier::detail
