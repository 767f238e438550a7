#include "ctc/ctc_decoder.hpp"

#include <fmt/format.h>

namespace espalier::detail {

void CtcDecoder::clear() {
  answer_.clear();
  lists_.clear();
}

void CtcDecoder::forget_graph() {
  graph_.reset();
  graphs_.clear();
}

Alphabet& CtcDecoder::alphabet(const Tokens& tokens, std::size_t columns,
                               const Settings& settings) {
  if (alphabet_ && alphabet_->is_of(tokens, columns, settings.options->lexicon)) return *alphabet_;
  forget_graph();
  listener_.reset();
  alphabet_.reset();
  return alphabet_.emplace(tokens, columns, settings.options->lexicon, core_.language());
}

void CtcDecoder::start(const Tokens& tokens, std::size_t columns, const Settings& settings,
                       float widening) {
  constexpr double kUsualBeam = option::kCtcBeam.usual.value_or(0);
  const CtcOptions& options = settings.options->ctc;
  Alphabet& letters = alphabet(tokens, columns, settings);
  if (!graphs_.serves(settings, settings.weights.acoustic)) forget_graph();
  if (!graph_) graph_.emplace(graphs_.graph(letters, settings, settings.weights.acoustic), letters);
  const float beam =
      widening * static_cast<float>(std::min(options.beam.value_or(kUsualBeam), 1e6));
  const auto restart = [&](CtcSearch& search, Purpose purpose) {
    search.restart(*graph_,
                   {beam,
                    static_cast<std::size_t>(CtcTuning::kTokensForEachNat * widening *
                                             std::max(beam, static_cast<float>(kUsualBeam))),
                    rivals_to_keep(core_, settings, purpose, CtcTuning::kRivalBeam, beam),
                    static_cast<float>(options.blank_penalty),
                    option::kFrameShift(options.frame_shift), settings.weights},
                   core_.meter);
  };
  restart(answer_, Purpose::answer);
  has_lists_ = settings.answers.has_lists();
  if (has_lists_) restart(lists_, Purpose::lists);
}

void CtcDecoder::push(const MatrixView& frames) {
  answer_.push(frames);
  if (has_lists_) lists_.push(frames);
}

void CtcDecoder::search(const MatrixView& frames, const Tokens& tokens, const Settings& settings) {
  widen_and_retry(answer_, [&](float widening) {
    start(tokens, frames.columns, settings, widening);
    answer_.push(frames);
    return answer_.finish() && (widening > 1 || !answer_.suspects_search_error());
  });
  if (has_lists_) lists_.push(frames);
}

Decoded CtcDecoder::best_of(CtcSearch& search, const Settings& settings, Purpose purpose) {
  const ParseOptions& options = *settings.options;
  const std::size_t rivals = !settings.needs_reliability()         ? 1
                             : core_.meanings(options).are_words() ? CtcTuning::kRivalsByWords
                                                                   : CtcTuning::kRivals;
  Decoded decoded = second_pass(core_, search, settings, purpose, rivals);
  for (std::vector<Candidate>* list : {&decoded.sentences, &decoded.trees}) {
    for (auto& [sentence, evidence] : *list) {
      evidence.twins = settings.add_values(sentence);
      evidence.log_odds = sentence.score.total / search.scale();
    }
  }
  return decoded;
}

Outcome CtcDecoder::finish(const Settings& settings) {
  if (!answer_.finish()) {
    if (answer_.best_pruned() != kImpossible) throw OutOfBudget{"beam"};
    return {};
  }
  Decoded decoded = best_of(answer_, settings, Purpose::answer);
  Outcome outcome = std::move(decoded.outcome);
  outcome.rivals = std::move(decoded.trees);
  outcome.take(Status::parsed, std::move(decoded.sentences[0]));
  std::ranges::move(std::span(decoded.sentences).subspan(1), std::back_inserter(outcome.rivals));
  if (has_lists_ && lists_.finish()) {
    Decoded lists = best_of(lists_, settings, Purpose::lists);
    outcome.list(std::move(lists.sentences), std::move(lists.trees), settings.answers);
  }
  return outcome;
}

Hearing CtcDecoder::hearing(const Sentence& best) {
  if (!listener_ && alphabet_) listener_.emplace(*alphabet_, core_.language());
  return listener_ ? listener_->hear(answer_.transcript(), best) : Hearing();
}

std::vector<Warning> CtcDecoder::check_spelling(const Tokens& tokens, const Settings& settings) {
  const ParseOptions& options = *settings.options;
  Alphabet& letters = alphabet(tokens, Alphabet::kAnyColumns, settings);
  std::vector<std::string_view> words;
  const auto check = [&](const Vocabulary& vocabulary) {
    for (std::uint32_t i = 0; i < vocabulary.size(); ++i) {
      if (letters.spell(vocabulary[i]).empty()) words.push_back(vocabulary[i]);
    }
  };
  check(core_.table.words);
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
