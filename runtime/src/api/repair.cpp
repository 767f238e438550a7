// Repair's step of a parse: which paths it starts from, and when it takes the place of a parse.
#include <fmt/core.h>

#include <map>

#include "api/workspace.hpp"
#include "graph/best_ways.hpp"
#include "lexicon/values.hpp"
#include "repair/edit_search.hpp"
#include "repair/plausibility.hpp"

namespace espalier::detail {
namespace {

/// In bytes of text along a path: about a minute of speech.
constexpr std::size_t kLongestRepaired = 1000;
// In edit costs.
constexpr float kEditBeam = 6;
constexpr float kRivalBeam = 4;
constexpr double kPathBeam = 6;
/// Log odds for each edit cost.
constexpr double kSharpness = 5;
constexpr std::size_t kMostTokens = 350;

bool is_too_long(const Lattice& lattice) {
  IdVector<NodeId, std::size_t> lengths(lattice.node_count());
  for (const Arc& arc : lattice.arcs()) {
    lengths[arc.to] =
        std::max(lengths[arc.to], lengths[arc.from] + lattice.spelling(arc.word).size());
  }
  return lengths.back() > kLongestRepaired;
}

/// The arcs of the best paths. A path that is left out loses at least `left_out`.
std::vector<std::uint32_t> likely_arcs(const ScoredLattice& lattice, BackwardHeuristic& heuristic,
                                       double beam, double& left_out) {
  constexpr std::size_t kMostArcs = 500;
  BestWays ways(lattice, heuristic, beam);
  std::vector<std::uint32_t> kept;
  left_out = ways.next_beam();
  for (const std::uint32_t arc : ways.best_first()) {
    if (kept.size() > kMostArcs) {
      left_out = 0;
      break;
    }
    const std::span<const std::uint32_t> path = ways.claim_path(arc);
    kept.insert(kept.end(), path.begin(), path.end());
  }
  return kept;
}

bool has_same_words(const Sentence& a, const Sentence& b) {
  return std::ranges::equal(a.words, b.words, {}, &Word::text, &Word::text);
}

bool uses_wildcard(const Sentence& sentence) {
  return words_of_the_grammar(sentence).size() < sentence.words.size();
}

/// The exact parse goes first unless a repair beats it. What its wildcards took came free, which
/// repair's search does not allow, so then only that search can tell.
void put_in_its_place(const Sentence& parse, std::vector<Sentence>& nearest, double unit) {
  constexpr double kRounding = 1e-3;
  const bool is_best =
      nearest.empty() || nearest[0].repairs.empty() || has_same_words(parse, nearest[0]) ||
      (!uses_wildcard(parse) && parse.score.total >= nearest[0].score.total - kRounding * unit);
  if (!is_best) return;
  std::erase_if(nearest, [&](const Sentence& other) { return has_same_words(other, parse); });
  nearest.insert(nearest.begin(), parse);
}

}  // namespace

std::vector<Sentence> Workspace::nearest_sentences(const Lattice& said, const Settings& settings,
                                                   const EditCosts& costs, double unit,
                                                   Outcome& outcome) {
  constexpr std::size_t kRivals = 16;
  const std::optional<Lexicon>& lexicon = settings.options->lexicon;
  if (!sounds_ || !sounds_->is_of(lexicon)) {
    forget_search_graph();
    sounds_.emplace(lexicon, readings_);
  }
  source_.assign(lattice_, PairPenalties::none(), meter_);
  double left_out = 0;
  const HeardSounds heard(said,
                          likely_arcs(lattice_, source_.heuristic(), kPathBeam * unit, left_out),
                          *sounds_, settings.grammar.hesitations, settings.weights, unit);
  EditSearch search(search_graph(*sounds_, settings, unit), *sounds_, heard, costs,
                    settings.weights, unit, readings_, meter_);
  const float width = kEditBeam * std::max(costs.extra, 0.1F);
  EditSearch::Beam beam{width, kMostTokens, rivals_to_keep(settings, kRivalBeam / 2, kRivalBeam)};
  for (; !search.run(beam); beam.width *= 2, beam.most_tokens *= 4) {
    if (search.best_pruned() == kImpossible) return {};
  }
  std::vector<Sentence> nearest = decode(search, settings, kRivals, outcome);
  // The model and the word penalty fall on the repaired words, so then a path's score bounds
  // nothing.
  const bool is_bounded = settings.weights.model == nullptr && settings.weights.word_penalty == 0;
  const bool lacks_no_path = left_out == -kImpossible ||
                             (is_bounded && source_.bound() - left_out < nearest[0].score.total);
  outcome.is_proven = outcome.is_proven && lacks_no_path;
  return nearest;
}

/// Gives reliability to the sentences that were asked for, and to the best. The rest are rivals.
void Workspace::judge_nearest(const Lattice& heard, const Settings& settings,
                              const EditCosts& costs, double unit, Outcome& repaired) {
  Rivals rivals(meanings(*settings.options));
  std::map<const Sentence*, double> log_odds;
  for (Sentence* sentence : repaired.sentences()) {
    const Plausibility fit = judge_repairs(*sentence, *sounds_, costs, readings_);
    sentence->reliability = fit.chance;
    log_odds[sentence] = kSharpness * (sentence->score.total / unit + fit.refund);
    rivals.add(*sentence, log_odds[sentence]);
  }
  std::vector<Sentence>& nearest = repaired.result.alternatives;
  nearest.resize(std::clamp<std::size_t>(settings.options->nbest, 1, nearest.size()));
  std::vector<Candidate> candidates;
  for (Sentence* sentence : repaired.sentences()) {
    candidates.push_back({sentence, rivals.share(*sentence, log_odds[sentence])});
    sentence->reliability = sentence->reliability.value_or(0) * candidates.back().share;
  }
  if (!heard.stated_confidences().empty()) return heed_stated(heard, settings, candidates);
  if (!is_text(heard)) heed_lattice(heard, settings, costs, candidates);
}

/// The outcome must be in terms of `heard`, and is left so.
void Workspace::repair(const Lattice& heard, const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  Result& result = outcome.result;
  const bool has_parse = outcome.found == Outcome::Found::parse;
  const bool is_plain = heard.arcs().size() < heard.node_count() && options.nbest <= 1;
  if (!options.repair || heard.arcs().empty() || (has_parse && is_plain && !uses_wildcard(result)))
    return;
  if (is_too_long(heard)) {
    result.warnings.push_back(
        {{heard.id()},
         "too-long",
         fmt::format("this is over {} letters, and is not repaired; give one command at a time",
                     kLongestRepaired)});
    return;
  }
  const Lattice nothing = Lattice::from_sentence("");
  // The readings also say how the grammar's own words are spoken, so they are called either way.
  const Lattice& read = readings_.read(options.verbatim ? nothing : heard, settings.grammar,
                                       settings.weights, Readings::Use::repair, meter_);
  const Lattice& said = options.verbatim ? heard : read;
  if (said.arcs().empty()) return;
  lattice_.assign(said, settings.grammar, settings.weights);
  const EditCosts costs(*options.repair, options.lexicon.has_value());
  const double unit = settings.nat(lattice_) / costs.score_weight;

  Outcome repaired;
  std::vector<Sentence>& nearest = repaired.result.alternatives;
  nearest = nearest_sentences(said, settings, costs, unit, repaired);
  outcome.add_work(repaired.result.work);
  if (nearest.empty()) return;
  static_cast<Sentence&>(repaired.result) = nearest[0];
  readings_.translate(repaired.result);
  if (has_parse) put_in_its_place(result, nearest, unit);
  const bool keeps_parse =
      has_parse && has_same_words(nearest[0], result) && nearest[0].repairs.empty();

  for (Sentence* sentence : repaired.sentences()) {
    if (!keeps_parse || sentence != nearest.data()) add_values(settings.grammar, *sentence);
  }
  judge_nearest(heard, settings, costs, unit, repaired);

  if (outcome.found == Outcome::Found::cover && nearest[0].reliability < settings.least_reliability)
    return;
  outcome.take(nearest[0].repairs.empty() ? Outcome::Found::parse : Outcome::Found::repair,
               nearest[0]);
  nearest.resize(std::min(nearest.size(), options.nbest));
  result.alternatives = std::move(nearest);
  result.failure.reset();
  outcome.is_proven = repaired.is_proven && (!keeps_parse || outcome.is_proven);
  if (keeps_parse) return;
  result.best_trees = std::move(repaired.result.best_trees);
  result.forest = std::move(repaired.result.forest);
  result.tree_count.reset();
}

}  // namespace espalier::detail
