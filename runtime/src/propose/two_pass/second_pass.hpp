// What repair and CTC share. Each is a two-pass decoder: its first pass searches the graph of the
// grammar's spellings, and this second pass parses the best sentences of that trellis.
#pragma once

#include <optional>
#include <vector>

#include "steps/outcome.hpp"
#include "steps/parser_core.hpp"
#include "two_pass/proposal_source.hpp"

namespace espalier::detail {

/// Keeps a search graph for as long as it serves.
class GraphCache {
 public:
  explicit GraphCache(ParserCore& core) : core_(core) {}

  bool serves(const Settings& settings, double scale);
  /// The speller must be the same until `clear`.
  SearchGraph& graph(Speller& speller, const Settings& settings, double scale);
  void clear() { graph_.reset(); }
  std::size_t bytes() const { return graph_ ? graph_->bytes() : 0; }

 private:
  ParserCore& core_;
  std::optional<SearchGraph> graph_;
  std::optional<LanguageModel> model_;  // kept alive for the graph
};

/// The answer and its rivals come from one search, and the lists that the options ask for from
/// another. So asking for a list changes no decision.
enum class Purpose : std::uint8_t { answer, lists };

/// How much of the losing paths a first pass keeps. Lists and rule weights need the wider beam.
Trellis::Rivals rivals_to_keep(const ParserCore& core, const Settings& settings, Purpose purpose,
                               float usual_beam, float widest_beam);

/// Calls `attempt(widening)` with 1, 2, 4 and so on, until it accepts what `first` found with a
/// beam so many times as wide. Returns false if it gave up, because the beam had dropped nothing.
bool widen_and_retry(const FirstPass& first, auto attempt) {
  for (float widening = 1; !attempt(widening); widening *= 2) {
    if (first.best_pruned() == kImpossible) return false;
  }
  return true;
}

struct Decoded {
  std::vector<Candidate> sentences;  ///< Distinct, and best first.
  std::vector<Candidate> trees;      ///< For the answer, the best sentence's ties.
  Outcome outcome;  ///< With the forest, the work and the proof, and no sentence yet.
};

/// For the answer it gives up to `rivals` sentences, and for lists as many as the options want.
Decoded second_pass(ParserCore& core, FirstPass& first, const Settings& settings, Purpose purpose,
                    std::size_t rivals);

}  // namespace espalier::detail
