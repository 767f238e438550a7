#include "recovery/fallback.hpp"

#include <algorithm>
#include <numbers>
#include <span>
#include <string_view>

#include "espalier/result.hpp"
#include "recovery/best_cover.hpp"
#include "result/shown_words.hpp"
#include "result/tree_builder.hpp"

namespace espalier::detail {
namespace {

/// Their trees stand under a new root; one that has that root already gives its children.
Sentence concatenated(std::span<const Sentence> parts, std::string_view root) {
  Sentence whole;
  TreeBuilder tree;
  tree.open(SymbolKind::rule, root);
  for (const Sentence& part : parts) {
    const bool has_root = !part.tree.empty() && part.tree[0].label == root;
    tree.append(part.tree, has_root ? 1 : 0, static_cast<std::uint32_t>(part.words.size()));
    whole.words.insert(whole.words.end(), part.words.begin(), part.words.end());
    whole.arcs.insert(whole.arcs.end(), part.arcs.begin(), part.arcs.end());
    for (double Score::*term :
         {&Score::total, &Score::acoustic, &Score::language, &Score::grammar}) {
      whole.score.*term += part.score.*term;
    }
  }
  tree.close();
  whole.tree = std::move(tree).finish();
  return whole;
}

/// The defaults are odds, in powers of ten: 1 to 100 for a fragment, and 1 to 1,000 for a word that
/// fits nowhere. Once it is known that nothing parses, each is ten times as likely.
CoverCosts costs_of(const FallbackOptions& options, double given_unit, double default_unit,
                    bool has_parse) {
  const double fragment = options.fragment_cost
                              ? given_unit * *options.fragment_cost
                              : default_unit * std::numbers::ln10 * (has_parse ? 2 : 1);
  const double skip = options.skip_cost ? given_unit * *options.skip_cost
                                        : default_unit * std::numbers::ln10 * (has_parse ? 3 : 2);
  return {on_grid(fragment), on_grid(skip)};
}

/// The cover goes first in a list of `wanted` parses, if there is such a list.
void put_first(const Sentence& cover, std::size_t wanted, std::vector<Sentence>& list) {
  if (wanted == 0) return;
  list.insert(list.begin(), cover);
  list.resize(std::min(list.size(), wanted));
}

void take_cover(Sentence cover, SearchSettings::Answers answers, Findings& findings) {
  Result& result = findings.result;
  std::erase_if(result.alternatives,
                [&](const Sentence& other) { return have_same_words(other, cover); });
  put_first(cover, answers.nbest, result.alternatives);
  put_first(cover, answers.best_trees, result.best_trees);
  result.stage = 0;
  findings.take(Status::partial, std::move(cover));
}

}  // namespace

/// A recording that is no sentence is likely several. Each utterance between its pauses gets its
/// own parse or cover, as it would alone. Returns false if the lattice is no such recording.
bool Fallback::cover_utterances(const SearchSettings& settings, const FallbackOptions& options,
                                Findings& findings) {
  if (settings.window == 0 || !lattice_.sample().is_recording()) return false;
  const std::vector<Stretch> stretches = split_at_pauses(lattice_.lattice());
  if (stretches.size() == 1) return false;
  SearchSettings alone = settings;
  alone.strategy = SearchStrategy::best_first;
  alone.answers = {};
  std::vector<Sentence> parts;
  for (const Stretch stretch : stretches) {
    lattice_.narrow(stretch);
    Findings part;
    search_.find_parses(alone, {}, part);
    cover(alone, options, part);
    findings.add_work(part.result.work);
    parts.push_back(std::move(part.result));
  }
  lattice_.narrow({lattice_.lattice().start(), lattice_.lattice().end()});
  findings.is_proven = false;
  take_cover(concatenated(parts, Cover::kRoot), settings.answers, findings);
  return true;
}

void Fallback::cover(const SearchSettings& settings, const FallbackOptions& options,
                     Findings& findings) {
  LatticeSource& source = search_.source();
  Decoder& decoder = core_.decoder;
  const Result& result = findings.result;
  const bool has_parse = findings.has_sentence();
  if (has_parse && lattice_.has_one_path()) return;
  const CoverCosts costs =
      costs_of(options, settings.language_unit(), settings.nat(lattice_), has_parse);
  source.assign(lattice_, BestCover::penalties(costs), core_.meter);

  // Fragments use fewer rules than a sentence, so a cover must also win with weights left out.
  const auto unweighted = [&](const Sentence& sentence) {
    return sentence.score.total - settings.weights.grammar * sentence.score.grammar;
  };
  constexpr double kRounding = 1e-6;
  if (source.bound() <= (has_parse ? unweighted(result) + kRounding : kImpossible)) return;

  if (!fragment_starts_ || fragment_starts_->start_states() != settings.grammar.start_states) {
    fragment_starts_ = std::make_unique<FragmentStarts>(core_.table, settings.grammar.start_states);
  }
  core_.best_parse.clear();
  decoder.restart(source, settings.grammar, settings.weights.grammar);
  const Pruning window{(settings.window + 2) / 3,
                       settings.window == 0 ? SIZE_MAX : SearchTuning::kCoverEffort};
  BestCover search(decoder, *fragment_starts_, costs);
  std::optional<Sentence> best =
      search.run(has_parse ? result.score.total : kImpossible, window, settings.weights.language);
  findings.add_work(decoder.engine().work());
  findings.is_proven = findings.is_proven && search.is_exact();
  if (best && (!has_parse || unweighted(*best) > unweighted(result) + kRounding)) {
    take_cover(std::move(*best), settings.answers, findings);
  }
}

void Fallback::apply(const SearchSettings& settings, const FallbackOptions& options,
                     Findings& findings) {
  if (findings.has_sentence() || !cover_utterances(settings, options, findings))
    cover(settings, options, findings);
}

}  // namespace espalier::detail
