#include "lattice/runs.hpp"

#include "support/ids.hpp"

namespace espalier::detail {

std::vector<std::vector<std::uint32_t>> unforked_runs(const Lattice& lattice) {
  IdVector<NodeId, std::uint32_t> arcs_into(lattice.node_count());
  for (const Arc& arc : lattice.arcs()) ++arcs_into[arc.to];
  IdVector<NodeId, std::size_t> run_into(lattice.node_count());
  std::vector<std::vector<std::uint32_t>> runs;
  for (std::uint32_t i = 0; i < lattice.arcs().size(); ++i) {
    const Arc& arc = lattice.arcs()[i];
    const bool goes_on = arcs_into[arc.from] == 1 && lattice.arcs_from(arc.from).size() == 1;
    if (!goes_on) runs.emplace_back();
    run_into[arc.to] = goes_on ? run_into[arc.from] : runs.size() - 1;
    runs[run_into[arc.to]].push_back(i);
  }
  return runs;
}

}  // namespace espalier::detail
