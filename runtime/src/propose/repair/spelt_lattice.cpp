#include "repair/spelt_lattice.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "support/digest.hpp"

namespace espalier::detail {

namespace {

/// An n-best list often has one text several times, with other marks. Of the arcs from a node that
/// have the same words ahead of them, with the same costs, only the best is kept.
void drop_repeats(const Lattice& lattice, std::vector<SpeltArc>& arcs) {
  IdVector<NodeId, std::uint64_t> ahead(lattice.node_count());  // a sum over its arcs
  std::map<std::pair<NodeId, std::uint64_t>, SpeltArc*> best;
  std::vector<bool> is_repeat(lattice.arcs().size());
  for (auto heard = arcs.rbegin(); heard != arcs.rend(); ++heard) {
    const Arc& arc = lattice.arcs()[heard->index];
    Digest words{ahead[arc.to]};
    words.add(raw(arc.word));
    words.add(heard->is_aside ? 1 : 0);
    SpeltArc*& rival = best.try_emplace({arc.from, words.value}, &*heard).first->second;
    if (rival != &*heard) {
      SpeltArc* const worse =
          heard->reduced_cost <= rival->reduced_cost ? std::exchange(rival, &*heard) : &*heard;
      is_repeat[worse->index] = true;
    }
    words.add(std::bit_cast<std::uint32_t>(heard->reduced_cost));
    ahead[arc.from] += words.value;
  }
  std::erase_if(arcs, [&](const SpeltArc& arc) { return is_repeat[arc.index]; });
}

}  // namespace

SpeltLattice::SpeltLattice(const Lattice& lattice, std::vector<std::uint32_t> kept,
                           const Readings& readings, Sounds& sounds, const Weights& weights,
                           double scale)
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
  const std::vector<bool> is_aside = find_asides(readings.without_captions(), sounds.language());
  for (const std::uint32_t index : kept) {
    const Arc& arc = lattice.arcs()[index];
    const Readings::Origin origin = readings.origin(index);
    const bool is_in_aside = is_aside[origin.arc];
    const bool is_word = arc.word != WordId::none && !is_in_aside;
    const std::string_view word = lattice.spelling(arc.word);
    if (is_word && spellings_[arc.word].empty()) spellings_[arc.word] = sounds.of_words(word);
    arcs_.push_back(
        {index, static_cast<float>((onward[arc.from] - score_of(arc) - onward[arc.to]) / scale),
         is_word ? &spellings_[arc.word] : nullptr, origin, is_in_aside && arc.word != WordId::none,
         is_word && has_digit(origin.text) && sounds.language().is_point(word)});
  }
  drop_repeats(lattice, arcs_);
}

}  // namespace espalier::detail
