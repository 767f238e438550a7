#include "active/hesitations.hpp"

namespace espalier::detail {

std::vector<bool> find_hesitations(const PhraseTrie& phrases,
                                   std::span<const HesitationWord> words) {
  struct Choice {
    std::size_t skipped = 0;  // of the words from here on
    std::size_t length = 0;   // of the hesitation that begins here
  };
  std::vector<Choice> best(words.size() + 1);
  for (std::size_t first = words.size(); first-- > 0;) {
    best[first] = {best[first + 1].skipped, 0};
    HesitationState state = kNotHesitating;
    for (std::size_t end = first + 1; end <= words.size(); ++end) {
      state = phrases.next(state, words[end - 1]);
      if (state == kNo<HesitationState>) break;
      const Choice choice{end - first + best[end].skipped, end - first};
      if (phrases.ends_phrase(state) && choice.skipped > best[first].skipped) best[first] = choice;
    }
  }
  std::vector<bool> is_skipped;
  while (is_skipped.size() < words.size()) {
    const std::size_t length = best[is_skipped.size()].length;
    is_skipped.insert(is_skipped.end(), length == 0 ? 1 : length, length != 0);
  }
  return is_skipped;
}

}  // namespace espalier::detail
