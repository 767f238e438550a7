// What repair and CTC share of a parse: the search graph, and decoding a first pass.
#include "api/workspace.hpp"
#include "lexicon/values.hpp"
#include "search/forest_export.hpp"

namespace espalier::detail {

SearchGraph& Workspace::search_graph(Speller& speller, const Settings& settings, double unit) {
  automaton_.use(settings.grammar);
  const std::optional<LanguageModel>& model = settings.options->scoring.model;
  if (graph_ && graph_speller_ == &speller &&
      graph_->serves(settings.grammar, settings.weights, unit))
    return *graph_;
  forget_search_graph();
  graph_speller_ = &speller;
  graph_model_ = model;
  return graph_.emplace(automaton_, speller, settings.grammar, settings.weights, unit);
}

void Workspace::forget_search_graph() {
  ctc_graph_.reset();
  graph_.reset();
}

Trellis::Rivals Workspace::rivals_to_keep(const Settings& settings, float usual_beam,
                                          float widest_beam) const {
  const ParseOptions& options = *settings.options;
  const bool is_listing = options.nbest > 1 || options.best_trees > 1;
  const bool is_weighted = has_weights_ && settings.weights.grammar > 0;
  return {is_listing || is_weighted ? widest_beam : usual_beam, is_listing || is_weighted};
}

/// Gives the best sentences, best first: as many as the options want, and at least `least` if there
/// are so many. Only `best_trees` and `forest` go into the outcome.
std::vector<Sentence> Workspace::decode(FirstPass& pass, const Settings& settings,
                                        std::size_t least, Outcome& outcome) {
  // Rule weights can reorder the proposals, so more are offered than are wanted.
  constexpr std::size_t kSpare = 200;
  const ParseOptions& options = *settings.options;
  const Wanted wanted{std::max(options.nbest, least), options.best_trees};
  const std::size_t most = std::min(std::max(wanted.sentences, wanted.trees), SIZE_MAX / 4);
  ProposalSource source(pass, 2 * most + (has_weights_ ? kSpare : 0), meter_);
  best_parse_.clear();
  decoder_.restart(source, settings.grammar, settings.weights.grammar);
  best_parse_.run([&] { return score_of_last_answer(decoder_, wanted); }, {}, SIZE_MAX);
  outcome.add_work(decoder_.engine().work());
  Result listed;
  list_alternatives(decoder_, wanted, listed);
  outcome.result.best_trees = std::move(listed.best_trees);
  if (options.keep_forest) outcome.result.forest = export_forest(decoder_, nullptr);
  outcome.is_proven = decoder_.has_parse() &&
                      source.is_complete_above(decoder_.best_trees().score(decoder_.best_root()));
  decoder_.clear();
  return std::move(listed.alternatives);
}

}  // namespace espalier::detail
