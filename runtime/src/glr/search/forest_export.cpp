// From the engine's forest to the public one: only what lies under a root, in the author's names.
#include <string>

#include "search/alternatives.hpp"

namespace espalier::detail {
namespace {

Forest::Kind kind_of(SymbolKind kind) {
  if (kind == SymbolKind::word) return Forest::Kind::word;
  if (kind == SymbolKind::rule) return Forest::Kind::rule;
  return kind == SymbolKind::tag ? Forest::Kind::tag : Forest::Kind::group;
}

class Exporter {
 public:
  Exporter(Decoder& decoder, const Lattice* lattice)
      : decoder_(decoder),
        lattice_(lattice),
        sppf_(decoder.forest()),
        indices_(sppf_.node_count(), kUnseen) {}

  Forest run() && {
    for (std::uint32_t n = 0;
         lattice_ != nullptr && lattice_->has_times() && n < lattice_->node_count(); ++n) {
      forest_.times.push_back(lattice_->time(NodeId{n}));
    }
    decoder_.best_root();
    // A root is `accept -> sentence end`, which the author never wrote.
    for (const SppfId root : decoder_.engine().roots()) {
      sppf_.for_each_packed(root, [&](PackedId id) {
        const double ending = decoder_.best_trees().score(sppf_[id].tail.node());
        forest_.roots.push_back({{index_of(sppf_[id].first)}, ending});
      });
    }
    while (!pending_.empty()) {
      const SppfId id = pending_.back();
      pending_.pop_back();
      std::vector<Forest::Alternative> alternatives;
      sppf_.for_each_packed(
          id, [&](PackedId packed) { alternatives.push_back(alternative_of(id, sppf_[packed])); });
      forest_.nodes[indices_[id]].alternatives = std::move(alternatives);
    }
    return std::move(forest_);
  }

 private:
  static constexpr std::uint32_t kUnseen = UINT32_MAX;

  Forest::Alternative alternative_of(SppfId id, const PackedNode& packed) {
    constexpr std::size_t kSmallestAllocation = 32;
    decoder_.meter().tick(bytes_ += sizeof(Forest::Alternative) + kSmallestAllocation);
    Forest::Alternative made{{}, decoder_.best_trees().own_score(packed)};
    if (packed.first != kNo<SppfId>) made.children.push_back(index_of(packed.first));
    if (packed.tail.is_node()) made.children.push_back(index_of(packed.tail.node()));
    if (packed.tail.is_hypo() && forest_.nodes[indices_[id]].kind != Forest::Kind::word) {
      // The wildcard and run-time phrases match words that the grammar has no symbol for.
      const std::uint32_t words =
          add_node(Forest::Kind::word, words_of(packed.tail.hypo()), sppf_[id]);
      forest_.nodes[words].alternatives.emplace_back();
      made.children.push_back(words);
    }
    return made;
  }

  std::uint32_t index_of(SppfId id) {
    if (indices_[id] != kUnseen) return indices_[id];
    pending_.push_back(id);
    const TableData& table = decoder_.table();
    const SppfKey& key = sppf_[id];
    if (table.is_symbol(key.label)) {
      const auto symbol = static_cast<SymbolId>(key.label);
      return indices_[id] =
                 add_node(kind_of(table.kinds[symbol]), std::string(table.name(symbol)), key);
    }
    std::string label;
    const std::vector<SymbolId> symbols = table.spell(key.label);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      label.append(table.name(symbols[i])).append(i == 0 ? " -> " : " ");
    }
    return indices_[id] = add_node(Forest::Kind::rest, label + "...", key);
  }

  std::uint32_t add_node(Forest::Kind kind, std::string label, const SppfKey& span) {
    const auto node = [&](PositionId position) {
      return NodeId{decoder_.source().place_of(decoder_.state(position).rank)};
    };
    bytes_ += sizeof(Forest::Node) + label.size();
    forest_.nodes.push_back({kind, std::move(label), node(span.start), node(span.end), {}});
    return static_cast<std::uint32_t>(forest_.nodes.size() - 1);
  }

  std::string words_of(HypoId hypo) const {
    std::vector<std::string_view> words;
    decoder_.source().trace(sppf_[hypo].trace, words);
    std::string text;
    for (const std::string_view word : words) text.append(text.empty() ? "" : " ").append(word);
    return text;
  }

  Decoder& decoder_;
  const Lattice* lattice_;
  const Sppf& sppf_;
  IdVector<SppfId, std::uint32_t> indices_;
  std::vector<SppfId> pending_;
  Forest forest_;
  std::size_t bytes_ = 0;
};

}  // namespace

Forest export_forest(Decoder& decoder, const Lattice* lattice) {
  return Exporter(decoder, lattice).run();
}

}  // namespace espalier::detail
