#include "two_pass/second_pass.hpp"

#include "judge/meanings.hpp"
#include "search/alternatives.hpp"

namespace espalier::detail {

bool GraphCache::serves(const Settings& settings, double scale) {
  core_.automaton.use(settings.grammar);
  return graph_ && graph_->serves(settings.grammar, settings.weights, scale);
}

SearchGraph& GraphCache::graph(Speller& speller, const Settings& settings, double scale) {
  if (serves(settings, scale)) return *graph_;
  graph_.reset();
  model_ = settings.options->scoring.model;
  return graph_.emplace(core_.automaton, speller, settings.grammar, settings.weights, scale);
}

Trellis::Rivals rivals_to_keep(const ParserCore& core, const Settings& settings, Purpose purpose,
                               float usual_beam, float widest_beam) {
  const bool is_wide =
      purpose == Purpose::lists || (core.has_weights && settings.weights.grammar > 0);
  return {is_wide ? widest_beam : usual_beam, is_wide};
}

Decoded second_pass(ParserCore& core, FirstPass& first, const Settings& settings, Purpose purpose,
                    std::size_t rivals) {
  // Rule weights can reorder the proposals, so more are offered than are wanted.
  constexpr std::size_t kSpare = 200;
  const ParseOptions& options = *settings.options;
  const Wanted wanted =
      purpose == Purpose::lists
          ? Wanted{options.nbest, options.best_trees}
          : Wanted{.sentences = rivals, .ties = rivals > 1 && !core.meanings(options).are_words()};
  const std::size_t most = std::min(std::max(wanted.sentences, wanted.trees), SIZE_MAX / 4);
  ProposalSource source(first, 2 * most + (core.has_weights ? kSpare : 0), core.meter);
  Decoder& decoder = core.decoder;
  core.best_parse.clear();
  decoder.restart(source, settings.grammar, settings.weights.grammar);
  core.best_parse.run([&] { return score_of_last_answer(decoder, wanted); }, {}, SIZE_MAX);

  const auto with_evidence = [&](std::vector<Sentence> sentences) {
    std::vector<Candidate> candidates;
    candidates.reserve(sentences.size());
    for (Sentence& sentence : sentences) {
      Evidence evidence = source.evidence_of(sentence, settings.weights.grammar);
      candidates.push_back({std::move(sentence), std::move(evidence)});
    }
    return candidates;
  };
  Result listed;
  list_alternatives(decoder, wanted, listed);
  std::vector<Sentence> ties;
  if (!listed.alternatives.empty())
    ties = open_ties(core.table, listed.alternatives[0], list_ties(decoder, wanted));
  Decoded decoded{
      .sentences = with_evidence(std::move(listed.alternatives)),
      .trees = with_evidence(wanted.ties ? std::move(ties) : std::move(listed.best_trees))};
  decoded.outcome.add_work(decoder.engine().work());
  if (options.keep_forest) decoded.outcome.result.forest = export_forest(decoder, nullptr);
  decoded.outcome.is_proven =
      decoder.has_parse() &&
      source.is_complete_above(decoder.best_trees().score(decoder.best_root()));
  decoder.clear();
  return decoded;
}

}  // namespace espalier::detail
