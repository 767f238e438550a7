#include "ctc/ctc_graph.hpp"

#include <algorithm>

namespace espalier::detail {

std::span<const CtcGraph::Transition> CtcGraph::exits(SearchNode node, Meter& meter) {
  if (raw(node) < exits_.size() && !exits_[node].empty()) return exits_[node].view();
  const std::span<const SearchGraph::Arc> arcs = graph_.arcs(node, meter);
  List<Transition> found;
  const auto add = [&](Sound entry, Sound loop, WordEndId word, SearchNode at) {
    arena_.push(found, {states_.add({.column = loop, .word = word, .node = at}), entry});
  };
  const Sound blank = alphabet_.blank();
  add(blank, blank, kNo<WordEndId>, node);
  if (graph_.is_root(node) && alphabet_.boundary() != kNo<Sound>)
    add(alphabet_.boundary(), alphabet_.boundary(), kNo<WordEndId>, node);
  for (const SearchGraph::Arc& arc : arcs) {
    const Sound column = raw(arc.sound) == Speller::kUnspoken ? blank : arc.sound;
    add(column, column, arc.word, arc.to);
  }
  if (const WordEndId word = graph_.wildcard(node); word != kNo<WordEndId>)
    add(wildcard_begins(), wildcard_goes_on(), word, kNo<SearchNode>);
  exits_.resize(graph_.node_count());
  return (exits_[node] = found).view();
}

void CtcGraph::find_transitions(CtcStateId id, Meter& meter) {
  State state = states_[id];
  if (state.node == kNo<SearchNode>) state.node = graph_.after(state.word, meter);
  std::span<const Transition> onward = exits(state.node, meter);
  state.is_at_root = graph_.is_root(state.node);
  const std::size_t pauses = alphabet_.boundary() != kNo<Sound> ? 2 : 1;

  const auto is_barred = [&](const Transition& next) {
    return next.to == id ? state.word == kNo<WordEndId> || state.column == next.column
                         : next.column == state.column && next.column != alphabet_.blank();
  };
  if (state.is_at_root)
    state.between_words = pauses - std::ranges::count_if(onward.first(pauses), is_barred);
  if (is_barred(onward[0]) && std::ranges::none_of(onward.subspan(1), is_barred)) {
    onward = onward.subspan(1);
  } else if (std::ranges::any_of(onward, is_barred)) {
    auto* const allowed = arena_.allocate<Transition>(onward.size());
    onward = {allowed, std::ranges::remove_copy_if(onward, allowed, is_barred).out};
  }
  state.transitions = onward.data();
  state.transition_count = static_cast<std::uint32_t>(onward.size());
  for (std::uint32_t i = 0; i < onward.size(); ++i) {
    if (onward[i].column == alphabet_.blank()) state.blanks_end = i + 1;
  }
  state.is_expanded = true;
  states_[id] = state;
}

}  // namespace espalier::detail
