#include "graph/pauses.hpp"

#include <algorithm>
#include <optional>

#include "support/ids.hpp"

namespace espalier::detail {

std::vector<Stretch> split_at_pauses(const Lattice& lattice) {
  // Longer than the closure of a stop, or the gap between words in fluent speech.
  constexpr double kShortestPause = 0.25;
  std::vector<Stretch> stretches{{lattice.start(), lattice.end()}};
  if (!lattice.has_times()) return stretches;
  NodeId furthest{};                // that any arc so far leads to
  std::optional<double> last_word;  // the latest end of a word so far
  NodeId pinch = kNo<NodeId>;       // the latest node since then that every path has
  for (const Arc& arc : lattice.arcs()) {
    if (furthest == arc.from && last_word) pinch = arc.from;
    furthest = std::max(furthest, arc.to);
    if (arc.word == WordId::none) continue;
    if (pinch != kNo<NodeId> && lattice.time(arc.from) - last_word.value_or(0) >= kShortestPause) {
      stretches.back().last = pinch;
      stretches.push_back({pinch, lattice.end()});
    }
    pinch = kNo<NodeId>;
    last_word = std::max(last_word.value_or(0), lattice.time(arc.to));
  }
  return stretches;
}

}  // namespace espalier::detail
