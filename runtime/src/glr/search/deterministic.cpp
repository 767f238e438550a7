#include "search/deterministic.hpp"

namespace espalier::detail {
namespace {

constexpr std::uint32_t kNoLabel = UINT32_MAX;

bool is_plain_sentence(const ScoredLattice& scored) {
  const ActiveGrammar& grammar = scored.grammar();
  const Lattice& lattice = scored.lattice();
  return lattice.arcs().size() + 1 == lattice.node_count() && grammar.start_states.size() == 1 &&
         grammar.classes.empty() && grammar.hesitations.size() == 0 &&
         grammar.table->any_word() == kNo<SymbolId>;
}

}  // namespace

std::optional<Sentence> DeterministicParser::parse(const ScoredLattice& lattice, Meter& meter) {
  if (has_skip_words_ || !is_plain_sentence(lattice)) return std::nullopt;
  restart(lattice.grammar().start_states[0]);
  reserve_large(path_, raw(lattice.last()));
  std::uint32_t position = 0;
  for (const GraphNode node : IdRange<GraphNode>{0, raw(lattice.last())}) {
    const ScoredArc& arc = lattice.arcs(node).front();
    path_.push_back(&arc);
    if (arc.word == WordId::none) continue;
    const SymbolId terminal = lattice[arc.word].terminal;
    if (terminal == kNo<SymbolId> || !consume(terminal, position++, meter)) return std::nullopt;
  }
  if (!consume(table_.end(), position, meter)) return std::nullopt;
  work_.new_hypos = position + 1;
  work_.shifts = work_.new_hypos + work_.searches;
  Sentence sentence = lattice.sentence(path_);
  sentence.score.grammar = weights_;
  sentence.score.total = lattice.weights().total(sentence.score, sentence.words.size());
  sentence.tree = std::move(builder_).from_postorder(nodes_.view());
  return sentence;
}

void DeterministicParser::restart(StateId start) {
  stack_.clear();
  stack_.add({start, kNo<TreeNodeId>, 0});
  nodes_.clear();
  builder_ = {};
  labels_.resize(table_.symbol_count(), kNoLabel);
  for (const SymbolId symbol : labelled_) labels_[symbol] = kNoLabel;
  labelled_.clear();
  path_.clear();
  weights_ = 0;
  work_ = {};
}

/// Pushes the symbol, and adds what the tree shows of it: as `TreeBuilder` would.
[[gnu::always_inline]] inline void DeterministicParser::complete(SymbolId symbol, Frame frame,
                                                                 std::uint32_t end) {
  stack_.add(frame);
  const SymbolKind kind = table_.kinds[symbol];
  if (kind != SymbolKind::rule && kind != SymbolKind::word && kind != SymbolKind::tag) return;
  const std::uint32_t inside =
      kind == SymbolKind::tag ? 0 : raw(nodes_.next_id()) - raw(frame.first);
  const std::uint32_t label = labels_[symbol] != kNoLabel ? labels_[symbol] : add_label(symbol);
  nodes_.add({label, frame.start, end, inside + 1});
}

std::uint32_t DeterministicParser::add_label(SymbolId symbol) {
  const Tree::Kind kind = table_.is_terminal(symbol)                ? Tree::Kind::word
                          : table_.kinds[symbol] == SymbolKind::tag ? Tree::Kind::tag
                                                                    : Tree::Kind::rule;
  labelled_.push_back(symbol);
  return labels_[symbol] = builder_.add_label(kind, table_.name(symbol));
}

/// Reduces until the terminal can be shifted. Fails unless each cell holds exactly one action.
[[gnu::always_inline]] inline bool DeterministicParser::consume(SymbolId terminal,
                                                                std::uint32_t position,
                                                                Meter& meter) {
  StateId state = stack_.view().back().state;
  // On a word that turns out wrong, SLR can reduce round a cycle for ever. Giving up is safe.
  std::size_t lowest = stack_.size();
  for (std::size_t idle = 0; idle < 2 * table_.states.size(); ++idle) {
    meter.spend_action(nodes_.bytes());
    const auto [target, head, length, weight] = actions_.at(state, terminal);
    if (target != kNo<StateId>) {
      complete(terminal, {target, nodes_.next_id(), position}, position + 1);
      return true;
    }
    if (head == kNo<SymbolId> || length >= stack_.size()) return false;
    ++work_.searches;
    weights_ += weight;
    const Depth kept{raw(stack_.next_id()) - length};
    Frame frame = length == 0 ? Frame{{}, nodes_.next_id(), position} : stack_[kept];
    stack_.truncate(kept);
    frame.state = state = actions_.at(stack_.view().back().state, head).target;
    if (state == kNo<StateId>) return false;
    complete(head, frame, position);
    if (stack_.size() < lowest) {
      lowest = stack_.size();
      idle = 0;
    }
  }
  return false;
}

}  // namespace espalier::detail
