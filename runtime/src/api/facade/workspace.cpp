#include "facade/workspace.hpp"

#include "intent/intent_sections.hpp"
#include "judge/judge.hpp"
#include "language/segments.hpp"
#include "lattice/spellings.hpp"
#include "matrix/values.hpp"
#include "numbers/number_words.hpp"
#include "steps/outcome.hpp"

namespace espalier::detail {
namespace {

bool has_digits(const ActiveGrammar& grammar) {
  const auto lists_digits = [](const auto& list) { return list->words().any_of(has_digit); };
  return grammar.table->words.any_of(has_digit) || std::ranges::any_of(grammar.lists, lists_digits);
}

/// Without the ICU module only English has words for numbers, so then a result proves nothing. The
/// text may have digits where the grammar has words, or the reverse, and repair must know the
/// numbers so as to leave them alone.
void note_missing_icu(const Lattice& heard, const Settings& settings, Outcome& outcome) {
  const std::string_view tag = section(settings.grammar.table->sections, kLanguageSection);
  if (tag.empty()) return;
  const bool is_parsed = outcome.result.status == Status::parsed;
  const bool is_read = heard.is_written() && !settings.options->verbatim;
  const bool needs_numbers =
      (settings.options->repair && !is_parsed) || (is_read && has_word(heard, has_digit));
  if (!needs_numbers && (is_parsed || !is_read)) return;
  // Looking for the module loads it, once. Only without it is every word of the grammar looked at.
  if (Language(tag).is_english || has_icu()) return;
  if (!needs_numbers && !has_digits(settings.grammar)) return;
  outcome.is_proven = false;
  const std::string message =
      "libespalier_icu.so or ICU itself cannot be loaded, so numbers match only as they are "
      "written; install both, or set ESPALIER_MODULE_DIR to the module's folder";
  outcome.result.warnings.push_back({{heard.id()}, "no-icu", message});
}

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

void Workspace::begin(const Budget& budget) {
  exact_.clear();
  repairer_.clear();
  ctc_.clear();
  listener_.clear();
  const auto bytes = [this] {
    return exact_.bytes() + repairer_.bytes() + ctc_.bytes() + listener_.bytes();
  };
  if (core_.begin(budget, bytes)) {
    repairer_.forget_graph();
    ctc_.forget_graph();
  }
}

Result Workspace::parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy) {
  const Settings settings(core_.table, options, heard.scales());
  if (options.repair) repairer_.prepare(options);
  begin(options.budget);
  Outcome outcome = exact_.search(heard, settings, strategy);
  if (options.repair && outcome.limit == nullptr)
    outcome.within_budget([&] { repair(heard, settings, outcome); });
  outcome.within_budget([&] { judge(settings, outcome); });
  name_lists(core_.table, outcome.result);
  note_missing_icu(heard, settings, outcome);
  return finish(std::move(outcome), settings);
}

/// Whether the outcome is a parse of the words that the recogniser itself thought likeliest.
bool Workspace::is_first_choice(const Settings& settings, const Outcome& outcome) {
  if (outcome.result.status != Status::parsed) return false;
  const ScoredLattice& lattice = exact_.scored(settings);
  const Lattice& heard = lattice.lattice();
  return lattice.has_one_path() ||
         words_on(heard, listener_.best_path(lattice, core_.meter), core_.language()) ==
             words_on(heard, outcome.result.arcs, core_.language());
}

/// A first choice that is a sentence stands. The fallback's cover stands if the repair is doubtful.
void Workspace::repair(const Lattice& heard, const Settings& settings, Outcome& outcome) {
  std::optional<Outcome> repaired =
      repairer_.repair(heard, settings, outcome, is_first_choice(settings, outcome));
  if (!repaired) return;
  if (outcome.result.status == Status::partial) {
    judge(settings, *repaired);
    if (repaired->result.reliability < settings.least_reliability) return;
  }
  outcome = std::move(*repaired);
}

void Workspace::judge(const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  const std::vector<Sentence*> sentences = outcome.sentences();
  if (sentences.empty() || (!options.confidence && !settings.needs_reliability())) return;
  const ScoredLattice& lattice = exact_.scored(settings);
  confidence_.judge(lattice, settings.confidence_scale, sentences, core_.meter);
  if (settings.needs_reliability()) {
    judge(listener_.hear(lattice, confidence_.posteriors(), outcome.result, core_.language(),
                         core_.meter),
          settings, outcome);
  }
  for (Sentence* sentence : sentences)
    options.confidence ? discount_repairs(*sentence) : clear_confidence(*sentence);
}

void Workspace::judge(const Hearing& hearing, const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  const Meanings meanings = core_.meanings(options);
  const bool keeps_evidence = options.reliability && options.reliability->keep_evidence;
  judge_sentences(
      {hearing, settings.grammar, meanings, core_.language(), settings.protect, keeps_evidence},
      outcome.sentences(), outcome.evidence, outcome.rivals);
}

Outcome Workspace::finish_frames(const Settings& settings) {
  Outcome outcome = ctc_.finish(settings);
  if (settings.needs_reliability() && outcome.has_sentence())
    judge(ctc_.hearing(outcome.result), settings, outcome);
  name_lists(core_.table, outcome.result);
  return outcome;
}

Result Workspace::parse(const MatrixView& frames, const Tokens& tokens,
                        const ParseOptions& options) {
  const Settings settings = Settings::for_frames(core_.table, options);
  check_values(frames);
  begin(options.budget);
  Outcome outcome;
  outcome.within_budget([&] {
    ctc_.search(frames, tokens, settings);
    outcome = finish_frames(settings);
  });
  return finish(std::move(outcome), settings);
}

std::vector<Warning> Workspace::check_spelling(const Tokens& tokens, const ParseOptions& options) {
  const Settings settings = Settings::for_frames(core_.table, options);
  begin({});
  return ctc_.check_spelling(tokens, settings);
}

}  // namespace espalier::detail
