#include "recovery/cover.hpp"

#include <algorithm>

#include "search/sentence_builder.hpp"

namespace espalier::detail {

Cover::Cover(Decoder& decoder, const FragmentStarts& starts, CoverCosts costs,
             std::span<const BareArc> bare)
    : decoder_(decoder), starts_(starts), costs_(costs), arrivals_(1, {0, {}}) {
  for (const Piece& piece : pieces(bare)) take(piece);
  if (end_ != kNo<PositionId>) score_ = arrivals_[end_].score;
}

/// From left to right. Of fragments that start together, inner ones come before those around them.
std::vector<Cover::Piece> Cover::pieces(std::span<const BareArc> bare) {
  const Sppf& forest = decoder_.forest();
  std::vector<Piece> all;
  for (const SppfId node : IdRange<SppfId>{0, static_cast<std::uint32_t>(forest.node_count())}) {
    const auto [label, start, end] = forest[node];
    if (start != end && decoder_.table().is_symbol(label) &&
        starts_.is_fragment(static_cast<SymbolId>(label))) {
      all.push_back({start, end, node});
    }
  }
  for (const BareArc& arc : bare) {
    all.push_back({arc.from, arc.to, kNo<SppfId>, &arc});
    if (arc.is_end) end_ = arc.to;
  }
  std::ranges::stable_sort(all, {}, [&](const Piece& piece) { return forest.rank(piece.from); });
  return all;
}

bool Cover::is_sentence(const Piece& piece) const {
  return piece.bare == nullptr &&
         starts_.is_sentence(static_cast<SymbolId>(decoder_.forest()[piece.fragment].label));
}

/// A cover with no words has left the grammar too, and must not get off more lightly than others.
double Cover::cost_of_bare(const Piece& piece) const {
  if (piece.to != end_) return costs_.skip;
  return piece.from == Engine::kOrigin ? std::min(costs_.fragment, costs_.skip) : 0;
}

/// On a tie a whole sentence wins, since it has all its tags. Otherwise the first piece stays:
/// which rule lies around an inner fragment is mere guesswork.
void Cover::take(const Piece& piece) {
  decoder_.meter().tick();
  arrivals_.resize(
      std::max<std::size_t>({arrivals_.size(), raw(piece.from) + 1, raw(piece.to) + 1}));
  double score = arrivals_[piece.from].score;
  if (score == kImpossible) return;
  if (piece.bare == nullptr) {
    score += decoder_.best_trees().score(piece.fragment) - costs_.fragment;
  } else {
    score += piece.bare->score - cost_of_bare(piece);
  }
  Arrival& known = arrivals_[piece.to];
  if (score > known.score || (score == known.score && score != kImpossible && is_sentence(piece) &&
                              !is_sentence(known.piece))) {
    known = {score, piece};
  }
}

Sentence Cover::sentence(double language_scale) const {
  std::vector<Piece> chosen;
  for (PositionId at = end_; at != Engine::kOrigin; at = chosen.back().from) {
    chosen.push_back(arrivals_[at].piece);
  }
  std::ranges::reverse(chosen);

  SentenceBuilder builder(decoder_);
  double cost = 0;
  builder.tree().open(SymbolKind::rule, kRoot);
  for (const Piece& piece : chosen) {
    if (piece.bare != nullptr) {
      builder.add_skipped(piece.bare->trace);
      cost += cost_of_bare(piece);
    } else {
      builder.add_tree(decoder_.best_trees().tree(piece.fragment, decoder_.meter()));
      cost += costs_.fragment;
    }
  }
  builder.tree().close();

  Sentence sentence = std::move(builder).finish();
  sentence.score.total -= cost;
  if (language_scale > 0) sentence.score.language -= cost / language_scale;
  return sentence;
}

}  // namespace espalier::detail
