#include "recovery/reasons.hpp"

#include <algorithm>
#include <set>

#include "prefixes/next_words.hpp"
#include "prefixes/prefix_beam.hpp"

namespace espalier::detail {
namespace {

void add_once(std::string_view word, std::set<std::string_view>& seen,
              std::vector<std::string>& words) {
  if (seen.insert(word).second) words.emplace_back(word);
}

/// The words of the path that the grammar lacks, each once, and none that is in a hesitation.
std::vector<std::string> unknown_words(const ScoredLattice& lattice, const LatticePath& path) {
  std::vector<WordId> said;
  for (const ScoredArc* arc : path) {
    if (arc->word != WordId::none) said.push_back(arc->word);
  }
  const std::vector<bool> is_hesitation = find_hesitations(lattice, said);
  std::set<std::string_view> seen;
  std::vector<std::string> words;
  for (std::size_t i = 0; i < said.size(); ++i) {
    const Lexeme& word = lattice[said[i]];
    if (!is_hesitation[i] && !word.is_sayable) add_once(word.text, seen, words);
  }
  return words;
}

/// Gives the beam the arcs from each node that it reaches. Returns them, by their edges' numbers.
LatticePath pass_through(const ScoredLattice& lattice, PrefixBeam& beam, Meter& meter) {
  LatticePath arcs;
  for (const GraphNode node : IdRange<GraphNode>{0, lattice.node_count()}) {
    beam.run(meter, raw(node));
    if (beam.tokens(raw(node)).empty()) continue;
    for (const ScoredArc& arc : lattice.arcs(node)) {
      beam.add({raw(node), raw(arc.to), arc.word == WordId::none ? nullptr : &lattice[arc.word],
                arc.score});
      arcs.push_back(&arc);
    }
    meter.tick(beam.bytes());
  }
  return arcs;
}

/// The prefix is parsed alone, in each way that its words can be taken.
void add_what_is_expected(const ScoredLattice& lattice, const LatticePath& prefix,
                          PrefixAutomaton& automaton, Meter& meter, Failure& failure) {
  PrefixBeam alone(automaton);
  alone.restart(lattice.grammar(), lattice.weights());
  std::uint32_t length = 0;
  for (const ScoredArc* arc : prefix) {
    if (arc->word == WordId::none) continue;
    alone.add({length, length + 1, &lattice[arc->word], 0});
    ++length;
  }
  alone.run(meter);
  NextWords next(lattice.grammar());
  for (const PrefixBeam::Token& token : alone.tokens(length))
    next.add(token.phrase, automaton.expected(token.prefix, meter));
  failure.expected = next.brief(automaton.symbols_with_no_rules());
  failure.expected_end = next.may_end();
}

void add_what_was_heard(LatticeSource& source, LatticeState state, Failure& failure) {
  std::vector<WordArc> arcs;
  source.expand(LatticeSource::state_of(state), {}, arcs);
  std::ranges::stable_sort(arcs, {}, &WordArc::reduced_cost);
  LatticePath onward;
  for (const WordArc& arc : arcs) {
    if (arc.symbol == kNo<SymbolId>) source.append_arcs(arc.trace, onward);
    if (arc.symbol == source.lattice().grammar().table->end()) failure.heard_end = true;
  }
  std::set<std::string_view> seen;
  for (const ScoredArc* arc : onward) {
    if (arc->word != WordId::none && !arc->begins_hesitation)
      add_once(source.lattice()[arc->word].text, seen, failure.heard);
  }
}

}  // namespace

Failure explain(const ScoredLattice& lattice, LatticeSource& source, PrefixAutomaton& automaton,
                Meter& meter) {
  source.assign(lattice, PairPenalties::none(), meter);
  BackwardHeuristic& heuristic = source.heuristic();
  PrefixBeam beam(automaton);
  beam.restart(lattice.grammar(), lattice.weights());
  const LatticePath arcs = pass_through(lattice, beam, meter);
  const PrefixBeam::Token& token = beam.longest();
  LatticePath path;
  for (const PrefixBeam::EdgeId edge : beam.path(token)) path.push_back(arcs[raw(edge)]);

  Failure failure;
  add_what_is_expected(lattice, path, automaton, meter, failure);
  if (source.bound() == kImpossible) return failure;

  failure.unknown = unknown_words(lattice, heuristic.best_path(heuristic.start()));
  const LatticeState stop{GraphNode{token.word_end}, {token.model}};
  add_what_was_heard(source, stop, failure);
  const auto length =
      std::ranges::count_if(path, [](const ScoredArc* arc) { return arc->word != WordId::none; });
  // Where words are pushed, the way on decides when the last of them ends.
  for (const ScoredArc* arc : heuristic.best_path(stop)) path.push_back(arc);
  failure.prefix = lattice.sentence(path).words;
  failure.prefix.resize(length);
  return failure;
}

}  // namespace espalier::detail
