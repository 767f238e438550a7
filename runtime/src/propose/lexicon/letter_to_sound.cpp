#include "lexicon/letter_to_sound.hpp"

#include <array>
#include <cmath>
#include <vector>

namespace espalier::detail {
namespace {

constexpr char32_t kNoSound = 0xFFFFFFFF;

/// Letters to the left and to the right, widest first.
constexpr std::array<std::pair<int, int>, 5> kContexts{{{2, 2}, {1, 2}, {1, 1}, {0, 1}, {0, 0}}};

Digest in_context(UnitsView letters, std::ptrdiff_t place, std::pair<int, int> context) {
  Digest digest;
  for (std::ptrdiff_t i = place - context.first; i <= place + context.second; ++i) {
    digest.add(i < 0 || i >= std::ssize(letters) ? 0 : letters[i]);
  }
  return digest;
}

/// How often each letter went with each sound.
class Counts {
 public:
  std::uint32_t& operator()(Digest context, char32_t sound) {
    context.add(sound);
    return counts_[counts_.find_or_add(context).id].count;
  }

 private:
  enum class Number : std::uint32_t {};
  struct Count {
    Digest key;
    std::uint32_t count = 0;
  };
  KeyedVector<Number, Count> counts_;
};

/// A sound or `kNoSound` for each letter. There must be letters enough.
Units aligned(const LetterToSound::Example& example, Counts& together) {
  const Units& letters = example.letters;
  const Units& sounds = example.sounds;
  const std::size_t width = letters.size() - sounds.size() + 1;
  // best[s * width + k]: s sounds have been given, and k letters were silent.
  std::vector<float> best((sounds.size() + 1) * width);
  const auto by_sounding = [&](std::size_t s, std::size_t k) {
    const std::uint32_t count = together(
        in_context(letters, static_cast<std::ptrdiff_t>(s + k) - 1, {0, 0}), sounds[s - 1]);
    return best[(s - 1) * width + k] + std::log(static_cast<float>(count + 1));
  };
  for (std::size_t s = 1; s <= sounds.size(); ++s) {
    for (std::size_t k = 0; k < width; ++k) {
      best[s * width + k] = std::max(by_sounding(s, k), k > 0 ? best[s * width + k - 1] : 0);
    }
  }
  Units alignment(letters.size(), kNoSound);
  for (std::size_t s = sounds.size(), k = width - 1; s > 0;) {
    if (k > 0 && best[s * width + k] == best[s * width + k - 1]) {
      --k;
    } else {
      --s;
      alignment[s + k] = sounds[s];
    }
  }
  return alignment;
}

}  // namespace

LetterToSound::LetterToSound(std::span<const Example> examples) {
  constexpr std::size_t kLongestExample = 40;
  Counts together;
  for (const auto& [letters, sounds] : examples) {
    for (std::ptrdiff_t i = 0; letters.size() == sounds.size() && i < std::ssize(letters); ++i) {
      ++together(in_context(letters, i, {0, 0}), sounds[i]);
    }
  }
  Counts votes;
  for (const Example& example : examples) {
    if (example.letters.size() < example.sounds.size() || example.letters.size() > kLongestExample)
      continue;
    const Units alignment = aligned(example, together);
    for (std::ptrdiff_t i = 0; i < std::ssize(alignment); ++i) {
      for (const auto& context : kContexts) {
        const Digest key = in_context(example.letters, i, context);
        Rule& rule = rules_[rules_.find_or_add(key).id];
        const std::uint32_t count = ++votes(key, alignment[i]);
        if (count > rule.votes) rule = {key, alignment[i], count};
      }
    }
  }
}

Units LetterToSound::operator()(UnitsView letters) const {
  Units sounds;
  for (std::ptrdiff_t i = 0; i < std::ssize(letters); ++i) {
    for (const auto& context : kContexts) {
      const RuleNumber rule = rules_.find(in_context(letters, i, context));
      if (rule == kNo<RuleNumber>) continue;
      if (rules_[rule].sound != kNoSound) sounds.push_back(rules_[rule].sound);
      break;
    }
  }
  return sounds;
}

}  // namespace espalier::detail
