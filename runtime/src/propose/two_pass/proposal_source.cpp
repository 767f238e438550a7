#include "two_pass/proposal_source.hpp"

#include "result/shown_words.hpp"

namespace espalier::detail {

/// A state is a proposal and the number of its words so far.
WordArc ProposalSource::arc_from(std::uint32_t proposal, std::uint32_t word) {
  const std::vector<SymbolId>& symbols = proposals_[proposal].symbols;
  if (word == symbols.size()) {
    return {{UINT32_MAX},
            pass_.graph().grammar().table->end(),
            leaves_.add({proposal, word, word}),
            0,
            0};
  }
  std::uint32_t last = word;
  while (symbols[last] == kNo<SymbolId>) ++last;
  return {{last + 1, proposal}, symbols[last], leaves_.add({proposal, word, last + 1}), 0, 0};
}

double ProposalSource::expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) {
  if (from.rank > 0) {
    if (from.rank != UINT32_MAX) arcs.push_back(arc_from(from.first, from.rank));
    return -kImpossible;
  }
  while (proposals_.size() < most_) {
    const double cost = on_grid(paths_.least_loss() * pass_.scale());
    if (cost > range.limit || cost == -kImpossible) return cost;
    const std::optional<std::vector<Event>> path = paths_.advance(meter_);
    if (!path) continue;
    proposals_.push_back(pass_.describe(*path, bound() - cost));
    WordArc& arc =
        arcs.emplace_back(arc_from(static_cast<std::uint32_t>(proposals_.size() - 1), 0));
    arc.score = bound() - cost;
    arc.reduced_cost = cost;
  }
  return -kImpossible;
}

void ProposalSource::trace(TraceId trace, std::vector<std::string_view>& words) const {
  const auto [proposal, first, end] = leaves_[trace];
  for (std::uint32_t i = first; i < end; ++i)
    words.emplace_back(proposals_[proposal].sentence.words[i].text);
}

/// Proposals with the same words differ in the words' roles, and then the score tells them apart.
const Evidence& ProposalSource::evidence_of(const Sentence& sentence, double grammar_scale) const {
  const double score = sentence.score.total - grammar_scale * sentence.score.grammar;
  const auto distance = [&](const Proposal& proposal) {
    return have_same_words(proposal.sentence, sentence)
               ? std::abs(proposal.sentence.score.total - score)
               : -kImpossible;
  };
  return std::ranges::min_element(proposals_, {}, distance)->evidence;
}

bool ProposalSource::is_complete_above(double score) const {
  const Trellis::Rivals& rivals = pass_.trellis().rivals();
  const double listed = rivals.are_exact ? std::min<double>(paths_.least_loss(), rivals.beam) : 0;
  constexpr double kRounding = 1e-4;
  return pass_.best_pruned() < score &&
         pass_.best_score() - (listed + kRounding) * pass_.scale() <= score;
}

void settle_score(Sentence& sentence, double total, const Weights& weights) {
  Score& score = sentence.score;
  if (weights.model != nullptr) {
    ModelScore model(weights);
    for (const Word& word : sentence.words) model.add(weights.token(word.text));
    score.language = model.finish();
  }
  constexpr double kRounding = 1e-3;
  const double charged = total - weights.total(score, sentence.words.size());
  if (weights.language > 0 && std::abs(charged) > kRounding)
    score.language += charged / weights.language;
  score.total = total;
}

}  // namespace espalier::detail
