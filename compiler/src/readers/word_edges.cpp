#include "readers/word_edges.hpp"

#include <algorithm>
#include <queue>

#include "readers/characters.hpp"

namespace espalier::detail {
namespace {

using Kind = Expansion::Kind;

/// How a string begins, read from either end.
enum Edge : std::uint8_t {
  kEmpty = 1,
  kGap = 2,
  kLetter = 4,
  kDigitEdge = 8,
  kLoneMark = 16,       // The whole string is one mark.
  kMarkThenDigit = 32,  // A gap, unless a digit comes before it.
};

/// The edges of `outer` followed by `inner`.
std::uint8_t join(std::uint8_t outer, std::uint8_t inner) {
  if (inner == 0) return 0;
  std::uint8_t edges = outer & ~(kEmpty | kLoneMark);
  if (outer & kEmpty) edges |= inner;
  if (outer & kLoneMark) {
    if (inner & kEmpty) edges |= kLoneMark;
    if (inner & kDigitEdge) edges |= kMarkThenDigit;
    if (inner & ~(kEmpty | kDigitEdge)) edges |= kGap;
  }
  return edges;
}

WordEdges edges_of(char32_t character) {
  switch (role_of(character)) {
    case CharacterRole::gap: return {kGap, kGap, false};
    case CharacterRole::mark: return {kLoneMark, kLoneMark, false};
    case CharacterRole::digit: return {kDigitEdge, kDigitEdge, true};
    case CharacterRole::letter: break;
  }
  return {kLetter, kLetter, true};
}

WordEdges edges_of_class(std::string_view ranges) {
  // Past ASCII there are only gaps and letters, and no run of gaps is as long as this.
  constexpr char32_t kEnough = 256;
  WordEdges edges;
  while (!ranges.empty()) {
    const char32_t first = take_character(ranges).code;
    const char32_t last = std::min<char32_t>(take_character(ranges).code, first + kEnough);
    for (char32_t character = first; character <= last; ++character) {
      edges = edges | edges_of(character);
    }
  }
  return edges;
}

WordEdges edges_of_repeat(const WordEdges& item, const Repeat& repeat) {
  // Edges see two characters, so further rounds change nothing.
  constexpr std::uint32_t kEnough = 3;
  WordEdges all;
  WordEdges rounds = WordEdges::of_nothing();
  for (std::uint32_t count = 0; count <= std::min(repeat.max, kEnough); ++count) {
    if (count >= std::min(repeat.min, kEnough)) all = all | rounds;
    rounds = rounds + item;
  }
  return all;
}

WordEdges summarise(const Expansion& expansion, const Document& document,
                    const IdVector<ExpansionId, WordEdges>& known) {
  WordEdges edges = expansion.kind == Kind::choice ? WordEdges() : WordEdges::of_nothing();
  switch (expansion.kind) {
    case Kind::words:
      for (std::string_view rest = expansion.text; !rest.empty();) {
        edges = edges + edges_of(take_character(rest).code);
      }
      return edges;
    case Kind::characters: return edges_of_class(expansion.text);
    case Kind::repeat: return edges_of_repeat(known[expansion.parts.front()], expansion.repeat);
    case Kind::reference: {
      const Document::Definition* const rule = document.find(expansion.text);
      return rule == nullptr ? WordEdges{kGap, kGap, true} : known[rule->body];
    }
    default:
      for (const ExpansionId part : expansion.parts) {
        edges = expansion.kind == Kind::choice ? edges | known[part] : edges + known[part];
      }
      return edges;
  }
}

}  // namespace

WordEdges WordEdges::of_nothing() { return {kEmpty, kEmpty, false}; }

WordEdges WordEdges::operator+(const WordEdges& next) const {
  return {join(first, next.first), join(next.last, last), is_spoken || next.is_spoken};
}

WordEdges WordEdges::operator|(const WordEdges& other) const {
  return {static_cast<std::uint8_t>(first | other.first),
          static_cast<std::uint8_t>(last | other.last), is_spoken || other.is_spoken};
}

bool WordEdges::runs_into(const WordEdges& next) const {
  return ((last & (kLetter | kDigitEdge)) && (next.first & (kLetter | kDigitEdge))) ||
         ((last & kDigitEdge) && (next.first & kMarkThenDigit)) ||
         ((last & kMarkThenDigit) && (next.first & kDigitEdge));
}

bool is_spacer(const Expansion& expansion, const WordEdges& edges) {
  return !edges.is_spoken && (edges.first & kGap) &&
         (expansion.kind == Kind::reference ||
          (expansion.kind == Kind::repeat && expansion.repeat.max == Repeat::kUnbounded));
}

IdVector<ExpansionId, WordEdges> find_word_edges(const Document& document) {
  const Expansions& expansions = document.expansions;
  IdVector<ExpansionId, std::vector<ExpansionId>> users(expansions.size());
  for (const ExpansionId id : expansions.ids()) {
    for (const ExpansionId part : expansions[id].parts) users[part].push_back(id);
    if (expansions[id].kind != Kind::reference) continue;
    if (const auto* rule = document.find(expansions[id].text)) users[rule->body].push_back(id);
  }

  IdVector<ExpansionId, WordEdges> edges(expansions.size());
  IdVector<ExpansionId, bool> is_spacing(expansions.size());
  // The first pass finds the spacers, and the second takes them as gaps. Within a pass edges only
  // grow, so it ends.
  for (const bool spacers_known : {false, true}) {
    std::ranges::fill(edges, WordEdges());
    std::queue<ExpansionId> pending;
    IdVector<ExpansionId, bool> is_pending(expansions.size(), true);
    for (const ExpansionId id : expansions.ids()) pending.push(id);
    for (; !pending.empty(); pending.pop()) {
      const ExpansionId id = pending.front();
      is_pending[id] = false;
      const WordEdges found =
          is_spacing[id] ? edges_of(' ') : summarise(expansions[id], document, edges);
      if (found == std::exchange(edges[id], found)) continue;
      for (const ExpansionId user : users[id]) {
        if (!is_pending[user]) pending.push(user);
        is_pending[user] = true;
      }
    }
    if (spacers_known) break;
    for (const ExpansionId id : expansions.ids()) {
      is_spacing[id] = is_spacer(expansions[id], edges[id]);
    }
  }
  return edges;
}

}  // namespace espalier::detail
