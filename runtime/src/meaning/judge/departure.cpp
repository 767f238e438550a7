#include "judge/departure.hpp"

#include <cstdint>

namespace espalier::detail {

/// Past `kMostCells`, as in a long recording, all between the common ends is one gap.
std::vector<PathGap> gaps_between(std::span<const Hearing::Word> first_choice,
                                  std::span<const std::string> path) {
  constexpr std::size_t kMostCells = 1U << 20U;
  const std::size_t offset = trim_common_ends(
      first_choice, path, [](const Hearing::Word& a, const std::string& b) { return a.text == b; });
  if (first_choice.empty() && path.empty()) return {};
  if (first_choice.size() * path.size() > kMostCells)
    return {{first_choice, offset, offset + path.size()}};

  // For each pair of positions, the length of the longest common subsequence from there on.
  const std::size_t width = path.size() + 1;
  std::vector<std::uint16_t> cells((first_choice.size() + 1) * width);
  const auto common = [&](std::size_t h, std::size_t p) { return cells[h * width + p]; };
  for (std::size_t h = first_choice.size(); h-- > 0;) {
    for (std::size_t p = path.size(); p-- > 0;) {
      cells[h * width + p] = first_choice[h].text == path[p]
                                 ? common(h + 1, p + 1) + 1
                                 : std::max(common(h + 1, p), common(h, p + 1));
    }
  }

  std::vector<PathGap> gaps;
  std::size_t h = 0;
  std::size_t p = 0;
  const auto is_shared = [&] {
    return h < first_choice.size() && p < path.size() && first_choice[h].text == path[p];
  };
  for (; h < first_choice.size() || p < path.size(); ++h, ++p) {
    const std::size_t from_h = h;
    const std::size_t from_p = p;
    while (!is_shared() && (h < first_choice.size() || p < path.size())) {
      const bool skips_heard =
          p == path.size() || (h < first_choice.size() && common(h + 1, p) >= common(h, p + 1));
      ++(skips_heard ? h : p);
    }
    if (h > from_h || p > from_p)
      gaps.push_back({first_choice.subspan(from_h, h - from_h), offset + from_p, offset + p});
  }
  return gaps;
}

}  // namespace espalier::detail
