// A parse of CTC posteriors, whole or as they come.
#include <fmt/format.h>

#include "api/workspace.hpp"
#include "lexicon/values.hpp"
#include "matrix/values.hpp"
#include "support/logistic.hpp"
#include "support/usage.hpp"

namespace espalier::detail {
namespace {

// In nats.
constexpr double kUsualCtcBeam = 26;
constexpr float kCtcRivalBeam = 6;
constexpr std::size_t kTokensForEachNat = 16;

/// The chance that a sentence of the grammar was said, from what the best one loses, for each
/// token, against the model's own transcript.
double plausibility_of_alignment(const CtcSearch& search, const Sentence& sentence) {
  const double tokens = std::max(static_cast<double>(search.tokens_heard()),
                                 3.0 * static_cast<double>(sentence.words.size()));
  return logistic(6 - 3 * search.deficit() / std::max(tokens, 1.0));
}

/// Search errors come where the best sentence ends far behind some other path, or fits badly.
bool is_suspect(const CtcSearch& search) {
  constexpr double kFarBehind = 10;
  constexpr double kBadFit = 1.4;  // for each token
  const bool fits_badly = search.deficit() > kBadFit * static_cast<double>(search.tokens_heard());
  return search.final_gap() > kFarBehind || (search.was_crowded() && fits_badly);
}

}  // namespace

Alphabet& Workspace::alphabet(const Tokens& tokens, std::size_t columns, const Settings& settings) {
  // The readings say how the grammar's words are spoken, once they have read something under it.
  static const Lattice kNothing = Lattice::from_sentence("");
  readings_.read(kNothing, settings.grammar, settings.weights, Readings::Use::repair, meter_);
  if (alphabet_ && alphabet_->is_of(tokens, columns, settings.options->lexicon)) return *alphabet_;
  forget_search_graph();
  alphabet_.reset();
  return alphabet_.emplace(tokens, columns, settings.options->lexicon, readings_);
}

void Workspace::start_frames(const Tokens& tokens, std::size_t columns, const Settings& settings,
                             float widening) {
  constexpr double kUsualFrameShift = 0.02;
  const CtcOptions& options = settings.options->ctc;
  Alphabet& letters = alphabet(tokens, columns, settings);
  SearchGraph& graph = search_graph(letters, settings, settings.weights.acoustic);
  if (!ctc_graph_) ctc_graph_.emplace(graph, letters);
  const float beam =
      widening * static_cast<float>(std::min(options.beam.value_or(kUsualCtcBeam), 1e6));
  ctc_.restart(
      *ctc_graph_,
      {beam,
       static_cast<std::size_t>(kTokensForEachNat * widening *
                                std::max(beam, static_cast<float>(kUsualCtcBeam))),
       rivals_to_keep(settings, kCtcRivalBeam, beam), static_cast<float>(options.blank_penalty),
       options.frame_shift.value_or(kUsualFrameShift), settings.weights},
      meter_);
}

void Workspace::finish_frames(const Settings& settings, Outcome& outcome) {
  const ParseOptions& options = *settings.options;
  if (!ctc_.finish()) {
    if (ctc_.best_pruned() != kImpossible) throw OutOfBudget{"beam"};
    return;
  }
  const Meanings meaning = meanings(options);
  const std::size_t least = !options.reliability ? 1 : meaning.are_words() ? 3 : 8;
  std::vector<Sentence>& best = outcome.result.alternatives;
  best = decode(ctc_, settings, least, outcome);
  name_lists(outcome.result);
  for (Sentence* sentence : outcome.sentences()) add_values(settings.grammar, *sentence);
  if (options.reliability) {
    Rivals rivals(meaning);
    const auto log_odds = [&](const Sentence& sentence) {
      return sentence.score.total / ctc_.unit();
    };
    for (const Sentence& sentence : best) rivals.add(sentence, log_odds(sentence));
    const double plausibility = plausibility_of_alignment(ctc_, best[0]);
    for (Sentence* sentence : outcome.sentences())
      sentence->reliability = plausibility * rivals.share(*sentence, log_odds(*sentence));
  }
  outcome.take(Outcome::Found::parse, best[0]);
  best.resize(std::min(best.size(), options.nbest));
}

Result Workspace::parse(const MatrixView& frames, const Tokens& tokens,
                        const ParseOptions& options) {
  const Settings settings = Settings::for_frames(table_, options);
  check_values(frames);
  begin(options.budget);
  Outcome outcome;
  within_budget(outcome, [&] {
    // If the beam lost every sentence, or all but some far behind, a wider one may do better.
    for (float widening = 1;; widening *= 2) {
      start_frames(tokens, frames.columns, settings, widening);
      ctc_.push(frames);
      const bool is_found = ctc_.finish();
      if (ctc_.best_pruned() == kImpossible) break;
      if (is_found && (widening > 1 || !is_suspect(ctc_))) break;
    }
    finish_frames(settings, outcome);
  });
  return finish(std::move(outcome), options, settings.weights, settings.least_reliability);
}

std::vector<Warning> Workspace::check_spelling(const Tokens& tokens, const ParseOptions& options) {
  const Settings settings = Settings::for_frames(table_, options);
  begin({});
  Alphabet& letters = alphabet(tokens, Alphabet::kAnyColumns, settings);
  std::vector<std::string_view> words;
  const auto check = [&](const Vocabulary& vocabulary) {
    for (std::uint32_t i = 0; i < vocabulary.size(); ++i) {
      if (letters.spell(vocabulary[i]).empty()) words.push_back(vocabulary[i]);
    }
  };
  check(table_.words);
  for (const WordClass& word_class : settings.grammar.classes) check(word_class.phrases->words());
  if (words.empty()) return {};
  constexpr std::size_t kShown = 10;
  const std::size_t more = words.size() - std::min(words.size(), kShown);
  words.resize(words.size() - more);
  return {
      {{},
       "unspellable",
       fmt::format("the tokens cannot spell \"{}\"{}, which will never be recognised; {}",
                   fmt::join(words, "\", \""), more > 0 ? fmt::format(" and {} more", more) : "",
                   options.lexicon ? "add entries to the lexicon"
                                   : "respell the words, or give a lexicon")}};
}

}  // namespace espalier::detail
