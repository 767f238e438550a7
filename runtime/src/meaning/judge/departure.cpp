#include "judge/departure.hpp"

#include <algorithm>
#include <cstdint>

namespace espalier::detail {
namespace {

/// For each pair of positions, the length of the longest common subsequence from there on.
class CommonLengths {
 public:
  CommonLengths(std::span<const Hearing::Word> heard, std::span<const std::string> path)
      : width_(path.size() + 1), cells_((heard.size() + 1) * width_) {
    for (std::size_t h = heard.size(); h-- > 0;) {
      for (std::size_t p = path.size(); p-- > 0;) {
        cells_[h * width_ + p] =
            heard[h].text == path[p] ? at(h + 1, p + 1) + 1 : std::max(at(h + 1, p), at(h, p + 1));
      }
    }
  }
  std::uint16_t at(std::size_t h, std::size_t p) const { return cells_[h * width_ + p]; }

 private:
  std::size_t width_;
  std::vector<std::uint16_t> cells_;
};

}  // namespace

/// Past `kMostCells`, as in a long recording, all between the common ends is one gap.
std::vector<PathGap> gaps_between(std::span<const Hearing::Word> first_choice,
                                  std::span<const std::string> path) {
  constexpr std::size_t kMostCells = 1U << 20U;
  const std::size_t offset = trim_common_ends(
      first_choice, path, [](const Hearing::Word& a, const std::string& b) { return a.text == b; });
  if (first_choice.empty() && path.empty()) return {};
  if (first_choice.size() * path.size() > kMostCells)
    return {{first_choice, offset, offset + path.size()}};

  const CommonLengths common(first_choice, path);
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
      const bool skips_heard = p == path.size() || (h < first_choice.size() &&
                                                    common.at(h + 1, p) >= common.at(h, p + 1));
      ++(skips_heard ? h : p);
    }
    if (h > from_h || p > from_p)
      gaps.push_back({first_choice.subspan(from_h, h - from_h), offset + from_p, offset + p});
  }
  return gaps;
}

}  // namespace espalier::detail
