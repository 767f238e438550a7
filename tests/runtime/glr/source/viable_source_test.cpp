// A lattice through `ViableSource`, against the plain source and the naive parser.
#include "source/viable_source.hpp"

#include <doctest/doctest.h>

#include "parser/glr_core.hpp"
#include "parser/search_settings.hpp"
#include "search/alternatives.hpp"
#include "source/lattice_source.hpp"
#include "support/prefix_oracle.hpp"
#include "support/random_case.hpp"

namespace espalier::test {
namespace {

using namespace detail;

/// Both sources of one lattice.
struct Sources {
  explicit Sources(const RandomCase& problem)
      : core(problem.table), settings(core.table, problem.options, problem.lattice.scales()) {
    scored.assign(problem.lattice, settings.grammar, settings.weights);
    plain.assign(scored, PairPenalties::sentences_only(), core.meter);
    core.automaton.use(settings.grammar);
  }
  ViableSource viable() { return {plain, core.automaton, core.meter}; }

  GlrCore core;
  SearchSettings settings;
  ScoredLattice scored;
  LatticeSource plain;
};

/// A path from a source's start.
struct Offer {
  Words words;
  bool is_ended = false;
  std::uint32_t rank = 0;
  double score = 0;
  double reduced_cost = 0;
  bool operator==(const Offer&) const = default;
  bool operator<(const Offer& other) const {
    return std::tie(words, is_ended, rank, score, reduced_cost) <
           std::tie(other.words, other.is_ended, other.rank, other.score, other.reduced_cost);
  }
};

/// Every path, with the state that it reaches. Each state is asked for its arcs in two ranges.
std::map<Offer, SourceState> all_offers(WordSource& source, SymbolId end) {
  std::map<Offer, SourceState> offers;
  if (source.bound() == kImpossible) return offers;
  std::vector<std::pair<Offer, SourceState>> waiting{{{}, source.start()}};
  while (!waiting.empty()) {
    const auto [before, state] = waiting.back();
    waiting.pop_back();
    std::vector<WordArc> arcs;
    if (source.expand(state, {.limit = 1}, arcs) != -kImpossible)
      source.expand(state, {.given = 1}, arcs);
    for (const WordArc& arc : arcs) {
      Offer offer{before.words, arc.symbol == end, arc.to.rank, before.score + arc.score,
                  before.reduced_cost + arc.reduced_cost};
      std::vector<std::string_view> words;
      source.trace(arc.trace, words);
      offer.words.insert(offer.words.end(), words.begin(), words.end());
      if (offers.emplace(offer, arc.to).second && !offer.is_ended)
        waiting.emplace_back(offer, arc.to);
    }
  }
  return offers;
}

/// How many states are reached by more than one sequence of words.
std::size_t count_merges(const std::map<Offer, SourceState>& offers) {
  std::map<SourceState, std::set<Words>> ways;
  for (const auto& [offer, state] : offers) {
    if (!offer.is_ended) ways[state].insert(offer.words);
  }
  return std::ranges::count_if(ways, [](const auto& each) { return each.second.size() > 1; });
}

TEST_CASE("a viable source offers just those paths of the plain one that start a sentence") {
  std::size_t kept = 0;
  std::size_t words_cut = 0;
  std::size_t ends_cut = 0;
  std::size_t merges = 0;
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    const RandomCase problem(seed);
    if (!is_productive(problem.grammar)) continue;
    INFO("seed ", seed, "\n", problem.grammar.text());
    Sources sources(problem);
    ViableSource viable = sources.viable();
    const auto offers = all_offers(viable, sources.core.table.end());
    PrefixOracle oracle(problem.grammar);
    std::size_t wanted = 0;
    for (const auto& [offer, state] : all_offers(sources.plain, sources.core.table.end())) {
      const bool is_viable =
          oracle.is_prefix(offer.words) && (!offer.is_ended || oracle.is_sentence(offer.words));
      REQUIRE(offers.contains(offer) == is_viable);
      wanted += is_viable ? 1 : 0;
      words_cut += !is_viable && !offer.is_ended ? 1 : 0;
      ends_cut += !is_viable && oracle.is_prefix(offer.words) ? 1 : 0;
    }
    REQUIRE(offers.size() == wanted);
    kept += wanted;
    merges += count_merges(offers);
  }
  CHECK(kept > 300);
  CHECK(words_cut > 15);
  CHECK(ends_cut > 30);
  CHECK(merges > 0);
}

/// The best sentences by an exact search, and the work that it took.
Result search_through(WordSource& source, Sources& sources, Wanted wanted) {
  Decoder& decoder = sources.core.decoder;
  decoder.restart(source, sources.settings.grammar, sources.settings.weights.grammar);
  sources.core.best_parse.run([&] { return score_of_last_answer(decoder, wanted); }, {}, SIZE_MAX);
  Result result;
  list_alternatives(decoder, wanted, result);
  result.work = decoder.engine().work();
  return result;
}

TEST_CASE("a viable source changes neither the best parse nor the scores of the next best") {
  std::uint32_t parsed = 0;
  std::uint32_t parsed_with_less = 0;
  for (std::uint32_t seed = 0; seed < 700; ++seed) {
    RandomCase problem(seed);
    INFO("seed ", seed, "\n", problem.grammar.text());
    if (seed % 5 == 0) problem.options.hesitations = random_hesitations(problem.dice);
    Sources sources(problem);
    ViableSource viable = sources.viable();
    const Wanted wanted{1 + seed % 3};
    const Result plain = search_through(sources.plain, sources, wanted);
    const Result cut = search_through(viable, sources, wanted);
    REQUIRE(cut.alternatives.size() == plain.alternatives.size());
    for (std::size_t i = 0; i < plain.alternatives.size(); ++i) {
      REQUIRE(cut.alternatives[i].score.total == plain.alternatives[i].score.total);
    }
    if (plain.alternatives.empty()) continue;
    // The tie rule binds only the first.
    REQUIRE(cut.alternatives[0].arcs == plain.alternatives[0].arcs);
    REQUIRE(cut.alternatives[0].tree.bracketed() == plain.alternatives[0].tree.bracketed());
    ++parsed;
    parsed_with_less += cut.work.new_hypos < plain.work.new_hypos ? 1 : 0;
  }
  CHECK(parsed > 200);
  CHECK(parsed_with_less > 15);
}

}  // namespace
}  // namespace espalier::test
