#include "repair/asides.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "judge/hearing.hpp"
#include "lattice/runs.hpp"

namespace espalier::detail {
namespace {

using Chain = std::vector<std::uint32_t>;

bool ends_sentence(std::string_view token) {
  constexpr std::array<std::string_view, 7> kStops{".", "!", "?", "…", "。", "！", "？"};
  return std::ranges::any_of(kStops, [&](std::string_view stop) { return token.ends_with(stop); });
}

class AsideFinder {
 public:
  AsideFinder(const Lattice& heard, SpokenLanguage& language)
      : heard_(heard), language_(language), is_aside_(heard.arcs().size()) {}

  std::vector<bool> run() && {
    for (Chain& chain : unforked_runs(heard_)) {
      std::erase_if(chain, [&](std::uint32_t arc) { return token(arc).empty(); });
      mark_stock_phrases(chain);
      std::erase_if(chain, [&](std::uint32_t arc) { return is_aside_[arc]; });
      mark_repeats(chain);
    }
    return std::move(is_aside_);
  }

 private:
  std::string_view token(std::uint32_t arc) const {
    return heard_.spelling(heard_.arcs()[arc].word);
  }
  void mark(std::span<const std::uint32_t> arcs) {
    for (const std::uint32_t arc : arcs) is_aside_[arc] = true;
  }

  /// Only a whole sentence counts, so that "thank you" within one is left to the grammar.
  void mark_stock_phrases(std::span<const std::uint32_t> rest) {
    while (!rest.empty()) {
      const auto last = std::ranges::find_if(rest.first(rest.size() - 1), [&](std::uint32_t arc) {
        return ends_sentence(token(arc));
      });
      const std::span sentence(rest.begin(), last + 1);
      const std::vector<std::string> words = words_on(heard_, sentence, language_);
      const FunctionWords& small = language_.function_words();
      if (small.is_stock_phrase(words) && small.count(words, FunctionWords::Class::negation) == 0)
        mark(sentence);
      rest = rest.subspan(sentence.size());
    }
  }

  /// The text must be one stretch at least twice over; the last time may be cut short. "1 2 1 2" is
  /// no repeat, for numbers do that, and nor is "up up" unless a stop parts the two.
  void mark_repeats(const Chain& chain) {
    std::vector<std::vector<std::string>> tokens;
    for (const std::uint32_t& arc : chain) tokens.push_back(words_on(heard_, {&arc, 1}, language_));
    const auto is_word = [&](const std::string& word) { return !language_.is_number(word); };
    bool has_word = false;
    for (std::size_t period = 1; 2 * period <= tokens.size(); ++period) {
      has_word = has_word || std::ranges::any_of(tokens[period - 1], is_word);
      const auto later = std::span(tokens).subspan(period);
      const bool is_whole = period > 1 || ends_sentence(token(chain[0]));
      if (has_word && is_whole && std::equal(later.begin(), later.end(), tokens.begin()))
        return mark(std::span(chain).subspan(period));
    }
  }

  const Lattice& heard_;
  SpokenLanguage& language_;
  std::vector<bool> is_aside_;
};

}  // namespace

std::vector<bool> find_asides(const Lattice& heard, SpokenLanguage& language) {
  if (!heard.is_written()) return std::vector<bool>(heard.arcs().size());
  return AsideFinder(heard, language).run();
}

}  // namespace espalier::detail
