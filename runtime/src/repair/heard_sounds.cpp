#include "repair/heard_sounds.hpp"

#include <algorithm>

namespace espalier::detail {

HeardSounds::HeardSounds(const Lattice& lattice, std::vector<std::uint32_t> kept,
                         const Sounds& sounds, const Vocabulary& hesitations,
                         const Weights& weights, double unit)
    : lattice_(lattice), spellings_(lattice.word_count()) {
  std::ranges::sort(kept);
  const auto score_of = [&](const Arc& arc) { return weights.of_arc(arc.acoustic, arc.language); };
  IdVector<NodeId, double> onward(lattice.node_count(), kImpossible);
  onward[lattice.end()] = 0;
  for (auto index = kept.rbegin(); index != kept.rend(); ++index) {
    const Arc& arc = lattice.arcs()[*index];
    onward[arc.from] = std::max(onward[arc.from], score_of(arc) + onward[arc.to]);
  }
  best_score_ = onward[lattice.start()];
  for (const std::uint32_t index : kept) {
    const Arc& arc = lattice.arcs()[index];
    const bool is_word = arc.word != WordId::none;
    const std::string_view word = lattice.spelling(arc.word);
    if (is_word && spellings_[arc.word].empty()) spellings_[arc.word] = sounds.of_words(word);
    arcs_.push_back({index,
                     static_cast<float>((onward[arc.from] - score_of(arc) - onward[arc.to]) / unit),
                     is_word ? &spellings_[arc.word] : nullptr, is_word && hesitations.find(word)});
  }
}

}  // namespace espalier::detail
