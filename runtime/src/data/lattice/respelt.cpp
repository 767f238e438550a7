#include "lattice/respelt.hpp"

#include <cmath>

#include "lattice/bulk_arcs.hpp"
#include "support/ids.hpp"

namespace espalier::detail {

/// The builder's order of nodes depends only on the graph's shape and its times.
Lattice respelt(const Lattice& lattice,
                const std::function<std::string_view(std::size_t)>& spelling_of) {
  LatticeBuilder builder;
  builder.set_id(lattice.id());
  builder.set_scales(lattice.scales());
  builder.set_written(lattice.is_written());
  for (const NodeId node : IdRange<NodeId>{0, static_cast<std::uint32_t>(lattice.node_count())}) {
    builder.add_node(lattice.has_times() ? std::optional(lattice.time(node)) : std::nullopt);
  }
  const std::span<const float> stated = lattice.stated_confidences();
  for (std::size_t i = 0; i < lattice.arcs().size(); ++i) {
    Arc arc = lattice.arcs()[i];
    const bool was_word = arc.word != WordId::none;
    arc.word = builder.label(was_word ? spelling_of(i) : lattice.filler(i));
    const bool is_silenced = was_word && arc.word == WordId::none;
    builder.add_arc(arc, stated.empty() || is_silenced ? NAN : stated[i]);
    BulkArcs::set_no_speech(builder, lattice.no_speech(i));
  }
  return builder.build();
}

}  // namespace espalier::detail
