#include "spelling/search_graph.hpp"

#include <functional>

namespace espalier::detail {

SearchGraph::SearchGraph(PrefixAutomaton& automaton, Speller& speller, const ActiveGrammar& grammar,
                         const Weights& weights, double scale)
    : automaton_(automaton),
      generation_(automaton.generation()),
      grammar_(grammar),
      weights_(weights),
      scale_(scale),
      trees_(grammar_, speller),
      has_pieces_(std::ranges::any_of(
          speller.pieces(), [](const Speller::Piece& piece) { return piece.units.size() > 1; })) {
  root_of({PrefixAutomaton::kStart, {}, weights.start()});
}

bool SearchGraph::serves(const ActiveGrammar& grammar, const Weights& weights, double scale) const {
  constexpr std::size_t kKept = std::size_t{64} << 20U;
  bool is_same = grammar.hesitations.size() == grammar_.hesitations.size();
  for (std::uint32_t i = 0; is_same && i < grammar.hesitations.size(); ++i)
    is_same = grammar.hesitations[i] == grammar_.hesitations[i];
  return is_same && generation_ == automaton_.generation() && grammar.without == grammar_.without &&
         grammar.hesitation_cost == grammar_.hesitation_cost && weights == weights_ &&
         scale == scale_ && bytes() < kKept;
}

SearchNode SearchGraph::node_at(WordStateId state, TreeNode place) {
  if (place != kNo<TreeNode> && !has_pieces_) return nodes_.add({{state, place}});
  const auto [id, is_new] = index_.find_or_add({state, place});
  if (is_new) index_[id].node = nodes_.add({{state, place}});
  return index_[id].node;
}

SearchNode SearchGraph::root_of(const WordState::Key& state) {
  return node_at(states_.find_or_add(state).id, kNo<TreeNode>);
}

SearchNode SearchGraph::take(WordEndId word, Meter& meter) {
  WordState::Key next = words_[word].next;
  if (const SymbolId symbol = words_[word].end.symbol; symbol != kNo<SymbolId>)
    next.prefix = automaton_.next(next.prefix, symbol, meter);
  return words_[word].root = root_of(next);
}

double SearchGraph::finish(SearchNode node, Meter& meter) {
  const WordState::Key state = states_[nodes_[node].key.first].key;
  const bool may_end =
      is_root(node) && state.phrase.is_outside() &&
      test_bit(automaton_.expected(state.prefix, meter).data(), raw(grammar_.table->end()));
  return may_end ? weights_.finish(state.model) / scale_ : kImpossible;
}

void SearchGraph::expand(SearchNode node, Meter& meter) {
  const auto [id, place] = nodes_[node].key;
  const WordState::Key state = states_[id].key;
  List<Arc> arcs;
  if (place != kNo<TreeNode>) {
    add_branches(id, place, arcs);
  } else if (!state.phrase.is_outside()) {
    add_branches(id, trees_.of_phrases(state.phrase), arcs);
  } else {
    const ConstBits expected = automaton_.expected(state.prefix, meter);
    add_branches(id, trees_.of_terminals(expected), arcs);
    for (std::uint32_t i = 0; i < grammar_.classes.size(); ++i) {
      if (test_bit(expected.data(), raw(grammar_.classes[i].symbol)))
        add_branches(id, trees_.of_phrases({i}), arcs);
    }
    const SymbolId any_word = grammar_.table->any_word();
    if (any_word != kNo<SymbolId> && test_bit(expected.data(), raw(any_word)))
      nodes_[node].wildcard = add_word(state, {}, any_word, {}, 0);
  }
  if (place == kNo<TreeNode>) add_branches(id, trees_.of_hesitations(), arcs);
  nodes_[node].arcs = arcs;
  nodes_[node].is_expanded = true;
}

void SearchGraph::add_branches(WordStateId state, TreeNode from, List<Arc>& arcs) {
  const WordState::Key key = states_[state].key;
  for (const LexicalTrees::Branch branch : trees_.branches(from)) {
    const auto end_with = [&](WordEndId word) {
      arena_.push(arcs, {branch.sound, kNo<SearchNode>, word});
    };
    for (const LexicalTrees::Spelling& spelling : trees_.ends(branch.to)) {
      const auto [text, terminal, phrase] = trees_[spelling.entry];
      const auto units = static_cast<std::uint32_t>(spelling.units.size());
      if (terminal != kNo<SymbolId>) {
        end_with(add_word(key, text, terminal, {}, units));
      } else if (phrase.is_outside()) {
        const double cost = weights_.language * grammar_.hesitation_cost / scale_;
        end_with(words_.add({{text, kNo<SymbolId>, static_cast<float>(-cost), 0, units}, key}));
      } else {
        const WordClass& word_class = grammar_.classes[phrase.word_class];
        if (word_class.phrases->ends_phrase(phrase.node))
          end_with(add_word(key, text, word_class.symbol, {}, units));
        if (word_class.phrases->goes_on(phrase.node))
          end_with(add_word(key, text, kNo<SymbolId>, phrase, units));
      }
    }
    if (trees_.goes_on(branch.to))
      arena_.push(arcs, {branch.sound, node_at(state, branch.to), kNo<WordEndId>});
  }
}

WordEndId SearchGraph::add_word(WordState::Key from, std::string_view text, SymbolId symbol,
                                PhraseState phrase, std::uint32_t units) {
  const Weights::ModelStep step = weights_.step(from.model, weights_.token(text));
  const auto score = static_cast<float>((step.score + weights_.word_penalty) / scale_);
  const auto hash =
      static_cast<std::uint32_t>(scrambled(std::hash<std::string_view>()(text) + raw(symbol))) | 1U;
  return words_.add({{text, symbol, score, hash, units}, {from.prefix, phrase, step.next}});
}

}  // namespace espalier::detail
