#include "intents/dawg.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>

#include "intents/limits.hpp"

namespace espalier::detail::intents {

Dawg::Dawg(const Diagnostics& diagnostics) : diagnostics_(diagnostics) {
  intern(false, {});
  intern(true, {});
}

bool Dawg::has_empty(Strings strings) const {
  return !pool_[strings].empty() && pool_[strings].back().letter == kNo<Letter>;
}

std::span<const Dawg::Edge> Dawg::edges(Strings strings) const {
  return pool_[strings].first(pool_[strings].size() - (has_empty(strings) ? 1 : 0));
}

std::vector<Dawg::Edge> Dawg::copy_edges(Strings strings) const {
  const std::span<const Edge> all = edges(strings);
  return {all.begin(), all.end()};
}

std::vector<Strings> Dawg::states(Strings root) const {
  std::vector<Strings> found{root};
  std::unordered_set<Strings> seen{root};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Edge edge : edges(found[i])) {
      if (seen.insert(edge.rest).second) found.push_back(edge.rest);
    }
  }
  std::ranges::sort(found, std::greater{});
  return found;
}

void Dawg::spend(std::size_t edges) {
  constexpr std::size_t kEdgesPerState = 8;  // with its place in a memo
  spent_ += kEdgesPerState + edges;
  if (spent_ <= kMaxAutomatonWork) return;
  diagnostics_.fail(place_,
                    "the templates have too many ways to combine; shorten the permutations and "
                    "the chains of rules",
                    Error::Kind::too_large);
}

Strings Dawg::intern(bool has_empty, std::vector<Edge> edges) {
  spend(edges.size());
  if (has_empty) edges.push_back({kNo<Letter>, kNoStrings});
  return pool_.add(edges).id;
}

Strings Dawg::make(bool has_empty, std::vector<Edge> edges) {
  std::ranges::sort(edges);
  std::vector<Edge> merged;
  merged.reserve(edges.size() + 1);
  for (auto first = edges.begin(), last = first; first != edges.end(); first = last) {
    last = std::find_if(first, edges.end(), [&](Edge e) { return e.letter != first->letter; });
    Strings rest = first->rest;
    if (last - first > 1) {
      std::vector<Strings> rests;
      for (const Edge edge : std::span(first, last)) rests.push_back(edge.rest);
      rest = unite(std::move(rests));
    }
    if (rest != kNoStrings) merged.push_back({first->letter, rest});
  }
  return intern(has_empty, std::move(merged));
}

Strings Dawg::prefixed(Letter letter, Strings rest) {
  return rest == kNoStrings ? rest : intern(false, {{letter, rest}});
}

std::optional<Strings> Dawg::try_union(Pair pair) {
  const std::span<const Edge> a = edges(pair.first);
  const std::span<const Edge> b = edges(pair.second);
  std::vector<Edge> merged;
  merged.reserve(a.size() + b.size() + 1);
  for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    if (j == b.size() || (i < a.size() && a[i].letter < b[j].letter)) {
      merged.push_back(a[i++]);
    } else if (i == a.size() || b[j].letter < a[i].letter) {
      merged.push_back(b[j++]);
    } else {
      const Pair rests = std::minmax(a[i].rest, b[j++].rest);
      merged.push_back(
          {a[i++].letter, rests.first == rests.second ? rests.first : unions_.need(rests)});
    }
  }
  if (unions_.is_waiting()) return {};
  return intern(has_empty(pair.first) || has_empty(pair.second), std::move(merged));
}

Strings Dawg::unite(Strings a, Strings b) {
  if (a == b || a == kNoStrings || b == kNoStrings) return std::max(a, b);
  return unions_.solve(std::minmax(a, b), [this](Pair pair) { return try_union(pair); });
}

// In rounds of pairs, so that no operand is gone over more than logarithmically often.
Strings Dawg::unite(std::vector<Strings> all) {
  for (std::size_t step = 1; step < all.size(); step *= 2) {
    for (std::size_t i = 0; i + step < all.size(); i += 2 * step) {
      all[i] = unite(all[i], all[i + step]);
    }
  }
  return all.empty() ? kNoStrings : all.front();
}

Strings Dawg::concatenate(Strings first, Strings second) {
  if (first == kNoStrings || second == kNoStrings) return kNoStrings;
  if (second == kEmptyString) return first;
  return concatenations_.solve({first, second}, [&](Pair pair) -> std::optional<Strings> {
    std::vector<Edge> longer = copy_edges(pair.first);
    for (Edge& edge : longer) {
      edge.rest = edge.rest == kEmptyString ? second : concatenations_.need({edge.rest, second});
    }
    if (concatenations_.is_waiting()) return {};
    return unite(intern(false, std::move(longer)), has_empty(pair.first) ? second : kNoStrings);
  });
}

}  // namespace espalier::detail::intents
