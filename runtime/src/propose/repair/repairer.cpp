#include "repair/repairer.hpp"

#include <fmt/core.h>

#include "judge/judge.hpp"
#include "pruning/best_ways.hpp"
#include "result/shown_words.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {
namespace {

bool is_too_long(const Lattice& lattice) {
  IdVector<NodeId, std::size_t> lengths(lattice.node_count());
  for (const Arc& arc : lattice.arcs()) {
    lengths[arc.to] =
        std::max(lengths[arc.to], lengths[arc.from] + lattice.spelling(arc.word).size());
  }
  return lengths.back() > RepairTuning::kLongestText;
}

/// The arcs of the best paths. A path that is left out loses at least `left_out`.
std::vector<std::uint32_t> likely_arcs(const ScoredLattice& lattice, BackwardHeuristic& heuristic,
                                       double beam, double& left_out) {
  BestWays ways(lattice, heuristic, beam);
  std::vector<std::uint32_t> kept;
  left_out = ways.next_beam();
  for (const std::uint32_t arc : ways.best_first()) {
    if (kept.size() > RepairTuning::kMostArcs) {
      left_out = 0;
      break;
    }
    const std::span<const std::uint32_t> path = ways.claim_path(arc);
    kept.insert(kept.end(), path.begin(), path.end());
  }
  return kept;
}

/// By terminal, the words that a grammar of intents has only as skip words; empty if it has none.
/// Skip words may stand anywhere, so any word could be erased cheaply by repairing it into one. The
/// search therefore takes these only where they were heard as they stand.
std::vector<bool> find_skip_words(const TableData& table) {
  const SymbolId group = table.find_skip_group();
  if (group == kNo<SymbolId>) return {};
  const IdVector<SymbolId, bool> is_within = reachable_from(table, {group});
  std::vector<bool> is_skip_word(table.terminal_count);
  for (std::uint32_t i = 0; i < table.terminal_count; ++i) is_skip_word[i] = is_within[SymbolId{i}];
  for (const RuleId rule : table.rules.ids()) {
    if (is_within[table.rules[rule].head]) continue;
    for (const SymbolId part : table.body(rule)) {
      if (table.is_terminal(part)) is_skip_word[raw(part)] = false;
    }
  }
  return is_skip_word;
}

/// Only the tree tells whether a word that has other roles too was written as a skip word. If every
/// sentence has such a word, they all stay, and the judge gives them no reliability.
void drop_written_skip_words(std::vector<Candidate>& candidates) {
  const auto writes_one = [](const Candidate& each) {
    return std::ranges::any_of(each.evidence.changes, [&](const Change& change) {
      return writes_skip_word(each.sentence, change);
    });
  };
  if (!std::ranges::all_of(candidates, writes_one)) std::erase_if(candidates, writes_one);
}

std::string letters_in(const Sentence& sentence) {
  std::string letters;
  for (const Word& word : sentence.words) letters += fold_case(word.text);
  return letters;
}

/// Sentences that cut the best one's letters into other words are readings of one text. The weights
/// of a grammar of intents are its preferences among those, and choose as they do in exact parsing.
/// Returns whether another sentence is now the best.
bool keep_preferred_readings(std::vector<Candidate>& pool) {
  const std::string letters = letters_in(pool[0].sentence);
  const auto weight_of_reading = [&](const Candidate& each) {
    return letters_in(each.sentence) == letters ? each.sentence.score.grammar : kImpossible;
  };
  const auto preferred = std::ranges::max_element(pool, {}, weight_of_reading);
  const bool is_other = preferred != pool.begin();
  preferred->evidence.log_odds = pool[0].evidence.log_odds;
  std::iter_swap(pool.begin(), preferred);
  const double weight = pool[0].sentence.score.grammar;
  std::erase_if(pool, [&](const Candidate& each) {
    const double own = weight_of_reading(each);
    return own != kImpossible && own < weight;
  });
  return is_other;
}

/// Exact parsing charges almost nothing for a wildcard's words, and repair charges by the unit. So
/// that the two can be compared, the parse is charged here as repair would.
Candidate as_repair(const RepairTask& task, Candidate parse) {
  const std::vector<bool> is_shown = words_in_tree(parse.sentence);
  double log_odds = parse.sentence.score.total / task.scale;
  for (std::size_t i = 0; i < is_shown.size(); ++i) {
    if (is_shown[i]) continue;
    log_odds -= task.costs.wildcard *
                static_cast<double>(task.sounds.spell(parse.sentence.words[i].text)[0].size());
  }
  parse.evidence.log_odds = RepairTuning::kLogOddsPerCost * log_odds;
  return parse;
}

}  // namespace

void Repairer::clear() {
  lattice_.clear();
  heuristic_.clear();
}

void Repairer::prepare(const ParseOptions& options) {
  if (sounds_ && sounds_->is_for(options)) return;
  if (!sounds_) is_skip_word_ = find_skip_words(core_.table);
  graphs_.clear();
  sounds_.emplace(options, core_.language());
}

/// Puts the sentence in terms of the lattice that was heard, and finishes its evidence.
void Repairer::complete(const RepairTask& task, Candidate& candidate) const {
  auto& [sentence, evidence] = candidate;
  readings_.translate(sentence);
  evidence.twins = task.settings.add_values(sentence);
  evidence.is_by_letters = !task.sounds.are_phones();
  double log_odds = sentence.score.total / task.scale;
  for (std::size_t i = 0; i < evidence.changes.size(); ++i) {
    Change& change = evidence.changes[i];
    change.start = sentence.repairs[i].start;
    change.end = sentence.repairs[i].end;
    if (change.heard.empty()) {
      log_odds += change.cost * task.costs.extra - RepairTuning::kUnitsOfUnheardWord *
                                                       task.costs.missing *
                                                       (change.end - change.start);
    }
  }
  evidence.log_odds = RepairTuning::kLogOddsPerCost * log_odds;
}

Decoded Repairer::nearest(const RepairTask& task, Purpose purpose) {
  const Settings& settings = task.settings;
  EditSearch search(graphs_.graph(*sounds_, settings, task.scale), task, is_skip_word_,
                    core_.meter);
  const float width =
      RepairTuning::kBeam * std::max(task.costs.extra, RepairTuning::kLeastExtraCost);
  const Trellis::Rivals rivals =
      rivals_to_keep(core_, settings, purpose, RepairTuning::kRivalBeam, RepairTuning::kRivalBeam);
  std::size_t most_tokens = RepairTuning::kMostTokens;
  const auto finds_sentence = [&](float widening) {
    return search.run({widening * width, std::exchange(most_tokens, 4 * most_tokens), rivals});
  };
  if (!widen_and_retry(search, finds_sentence)) return {};
  Decoded decoded = second_pass(core_, search, settings, purpose, RepairTuning::kRivals);
  for (std::vector<Candidate>* list : {&decoded.sentences, &decoded.trees}) {
    for (Candidate& candidate : *list) complete(task, candidate);
    drop_written_skip_words(*list);
  }
  return decoded;
}

/// The exact parse is a candidate too, since it may use a reading or a path that repair lacks.
Outcome Repairer::answer(const RepairTask& task, const Outcome& exact) {
  constexpr double kRounding = 1e-3;
  Decoded decoded = nearest(task, Purpose::answer);
  std::vector<Candidate>& pool = decoded.sentences;
  Outcome outcome = std::move(decoded.outcome);
  outcome.result.id = exact.result.id;
  outcome.add_work(exact.result.work);
  if (pool.empty()) return outcome;
  const bool is_reordered = has_intents(core_.table) && keep_preferred_readings(pool);
  outcome.is_proven =
      outcome.is_proven && !is_reordered && task.unseen < pool[0].sentence.score.total;
  std::vector<Candidate> ties = std::move(decoded.trees);
  std::erase_if(
      ties, [&](const Candidate& tie) { return !have_same_words(tie.sentence, pool[0].sentence); });
  if (exact.result.status == Status::parsed) {
    Candidate parse = as_repair(task, {exact.result, exact.evidence[0]});
    const bool is_best =
        have_same_words(parse.sentence, pool[0].sentence)
            ? pool[0].sentence.repairs.empty()
            : parse.evidence.log_odds / RepairTuning::kLogOddsPerCost + kRounding >=
                  pool[0].sentence.score.total / task.scale;
    if (is_best) {
      ties.clear();
      for (const Candidate& rival : exact.rivals) {
        if (have_same_words(rival.sentence, parse.sentence)) ties.push_back(as_repair(task, rival));
      }
      outcome.is_proven = outcome.is_proven && exact.is_proven;
      outcome.result.forest = exact.result.forest;
      outcome.result.tree_count = exact.result.tree_count;
    }
    pool.insert(is_best ? pool.begin() : pool.end(), std::move(parse));
  }
  std::ranges::move(std::span(pool).subspan(1), std::back_inserter(outcome.rivals));
  std::ranges::move(ties, std::back_inserter(outcome.rivals));
  const bool is_changed = !pool[0].sentence.repairs.empty();
  outcome.take(is_changed ? Status::repaired : Status::parsed, std::move(pool[0]));
  return outcome;
}

std::optional<Outcome> Repairer::repair(const Lattice& heard, const Settings& settings,
                                        Outcome& exact, bool stands) {
  const ParseOptions& options = *settings.options;
  if (heard.arcs().empty() || (stands && options.nbest <= 1)) return std::nullopt;
  if (is_too_long(heard)) {
    const std::string message =
        fmt::format("this is over {} letters, and is not repaired; give one command at a time",
                    RepairTuning::kLongestText);
    if (!stands) exact.result.warnings.push_back({{heard.id()}, "too-long", message});
    return std::nullopt;
  }
  const Lattice& said = readings_.read(
      heard, settings.grammar, settings.weights,
      options.verbatim ? Readings::Use::verbatim : Readings::Use::repair, core_.meter);
  if (said.arcs().empty()) return std::nullopt;
  lattice_.assign(said, settings.grammar, settings.weights);
  heuristic_.assign(lattice_, PairPenalties::none(), core_.meter);
  const EditCosts costs(*options.repair, sounds_->are_phones());
  const double scale = settings.nat(lattice_) / costs.score_weight;
  double left_out = 0;
  const SpeltLattice spelt(
      said, likely_arcs(lattice_, heuristic_, RepairTuning::kPathBeam * scale, left_out), readings_,
      *sounds_, settings.weights, scale);
  // The model and the word penalty fall on the repaired words, so then a path's score bounds
  // nothing.
  const bool is_bounded = left_out == -kImpossible ||
                          (settings.weights.model == nullptr && settings.weights.word_penalty == 0);
  const double unseen = is_bounded ? heuristic_(heuristic_.start()) - left_out : -kImpossible;
  const RepairTask task{settings, *sounds_, spelt, costs, scale, unseen};

  Outcome outcome = stands ? exact : answer(task, exact);
  if (!outcome.has_sentence()) return std::nullopt;
  if (settings.answers.has_lists()) {
    Decoded lists = nearest(task, Purpose::lists);
    outcome.list(std::move(lists.sentences), std::move(lists.trees), settings.answers);
  }
  return outcome;
}

}  // namespace espalier::detail
