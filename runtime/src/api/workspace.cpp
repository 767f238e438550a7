#include "api/workspace.hpp"

#include "espalier/intent.hpp"
#include "lexicon/values.hpp"
#include "meaning/intent_sections.hpp"
#include "recovery/reasons.hpp"

namespace espalier::detail {
namespace {

void clear_confidence(Sentence& sentence) {
  sentence.confidence.reset();
  for (Word& word : sentence.words) word.confidence.reset();
}

/// No path of the lattice spells a repaired sentence, or the words that were changed.
void discount_repairs(Sentence& sentence) {
  for (const Repair& repair : sentence.repairs) {
    sentence.confidence = 0;
    for (std::uint32_t i = repair.start; i < repair.end; ++i) sentence.words[i].confidence = 0;
  }
}

}  // namespace

Workspace::Workspace(Table table)
    : held_(std::move(table)),
      has_tags_(std::ranges::count(table_.kinds, SymbolKind::tag) > 0),
      has_weights_(std::ranges::any_of(
          table_.rules, [](const TableData::Rule& rule) { return rule.weight != 0; })) {}

/// What an earlier parse left must not count against this one's budget.
void Workspace::begin(const Budget& budget) {
  source_.clear();
  decoder_.clear();
  best_parse_.clear();
  lattice_.clear();
  ctc_.clear();
  if (automaton_.trim(budget)) forget_search_graph();
  meter_ = Meter(budget, [this] { return bytes(); });
}

std::size_t Workspace::bytes() const {
  return lattice_.bytes() + source_.bytes() + decoder_.bytes() + best_parse_.bytes() +
         automaton_.bytes() + (graph_ ? graph_->bytes() : 0) +
         (ctc_graph_ ? ctc_graph_->bytes() : 0);
}

Result Workspace::parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy) {
  const Settings settings(table_, options, heard.scales());
  begin(options.budget);
  Outcome outcome;
  outcome.result.id = heard.id();
  // Where a meaning is its words, a posterior has weighed the rivals already, at far less cost.
  seeks_rivals_ = !meanings(options).are_words() || !heard.stated_confidences().empty();
  match(heard, settings, strategy, outcome);
  if (options.repair && outcome.limit == nullptr) {
    within_budget(outcome, [&] { repair(heard, settings, outcome); });
    lattice_.clear();
  }
  within_budget(outcome, [&] { judge(heard, settings, outcome); });
  name_lists(outcome.result);
  return finish(std::move(outcome), options, settings.weights, settings.least_reliability);
}

/// A grammar of intents has several symbols for one list, and people know only the list.
void Workspace::name_lists(Result& result) const {
  if (!has_intents(held_)) return;
  if (result.forest) {
    for (Forest::Node& node : result.forest->nodes) {
      if (node.kind == Forest::Kind::rule) node.label.resize(list_of(node.label).size());
    }
  }
  if (!result.failure) return;
  std::vector<std::string>& expected = result.failure->expected;
  for (std::string& each : expected) {
    if (!each.starts_with('<') || !each.ends_with('>')) continue;
    each.resize(1 + list_of(std::string_view(each).substr(1, each.size() - 2)).size());
    each += '>';
  }
  std::ranges::sort(expected);
  expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
}

/// Looks for the words that were heard. Whatever happens, the outcome is in terms of `heard`.
void Workspace::match(const Lattice& heard, const Settings& settings, Strategy* strategy,
                      Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  const auto search = [&](const Lattice& read) {
    lattice_.assign(read, settings.grammar, settings.weights, !options.keep_forest);
    find_parses(settings, strategy, outcome);
  };
  bool is_read = false;
  within_budget(outcome, [&] {
    const Lattice& read = options.verbatim
                              ? heard
                              : readings_.read(heard, settings.grammar, settings.weights,
                                               Readings::Use::matching, meter_);
    is_read = !options.verbatim;
    search(read);
    if (is_read && outcome.found == Outcome::Found::nothing) {
      if (const Lattice* further = readings_.read_further(meter_)) search(*further);
    }
    const bool has_parse = outcome.found != Outcome::Found::nothing;
    if (options.fallback && (has_parse || !cover_utterances(settings, outcome)))
      fall_back(settings, outcome);
    if (has_parse || !options.explain || options.repair) return;
    // With no budget left for the reason, the lack of a parse is proven all the same.
    Outcome ignored;
    within_budget(ignored,
                  [&] { outcome.result.failure = explain(lattice_, source_, automaton_, meter_); });
  });
  if (is_read) {
    readings_.translate(outcome.result);
    readings_.translate(outcome.rivals);
  }
  for (Sentence* sentence : outcome.sentences()) add_values(settings.grammar, *sentence);
  for (Sentence& rival : outcome.rivals) add_values(settings.grammar, rival);
  if (outcome.limit != nullptr) lattice_.clear();
}

/// Gives confidence, and reliability where repair has not.
void Workspace::judge(const Lattice& heard, const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  const std::vector<Sentence*> sentences = outcome.sentences();
  if (sentences.empty()) return;
  const bool needs_reliability =
      (options.reliability || options.repair) && !outcome.result.reliability;
  if (!options.confidence && !needs_reliability) return;
  if (!lattice_.is_of(heard)) lattice_.assign(heard, settings.grammar, settings.weights);
  confidence_.judge(lattice_, settings.confidence_scale, sentences, meter_);

  Rivals rivals(meanings(options));
  const double nat = outcome.rivals.empty() ? 1 : settings.nat(lattice_);
  for (const Sentence& rival : outcome.rivals) rivals.add(rival, rival.score.total / nat);
  for (Sentence* sentence : sentences) {
    discount_repairs(*sentence);
    std::optional<double> share;
    if (seeks_rivals_) share = rivals.share(*sentence, sentence->score.total / nat);
    if (needs_reliability) sentence->reliability = reliability_of_path(*sentence, share, heard);
    if (!options.confidence) clear_confidence(*sentence);
  }
}

}  // namespace espalier::detail
