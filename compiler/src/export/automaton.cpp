#include "export/automaton.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "export/simplify.hpp"
#include "grammar/components.hpp"
#include "support/id_index.hpp"

namespace espalier::detail {
namespace {

SymbolGraph graph_of_uses(const Grammar& grammar) {
  SymbolGraph graph(grammar.symbols.size());
  for (const Grammar::Rule& rule : grammar.rules) {
    graph[rule.head].insert(graph[rule.head].end(), rule.body.begin(), rule.body.end());
  }
  return graph;
}

/// What the construction must know of the grammar.
struct Recursion {
  struct Set {
    bool grows_left = false;  ///< Whether a rule has anything before a member; and after one.
    bool grows_right = false;
    double size = 0;  ///< In words, if all that it uses were written out.
  };

  explicit Recursion(const Grammar& grammar)
      : rules_of(rules_by_head(grammar)),
        components(graph_of_uses(grammar)),
        sets(components.members.size()),
        is_only_first(only_ever_first(grammar)) {
    for (const ComponentId id : sets.ids()) {
      for (const SymbolId head : components.members[id]) {
        if (rules_of[head].empty()) sets[id].size = 1;
        for (const Grammar::Rule* rule : rules_of[head]) add_rule(*rule, id);
      }
    }
  }

  void add_rule(const Grammar::Rule& rule, ComponentId id) {
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const ComponentId other = components.of[rule.body[i]];
      if (other != id) sets[id].size += sets[other].size;
      sets[id].grows_left |= other == id && i > 0;
      sets[id].grows_right |= other == id && i + 1 < rule.body.size();
    }
  }

  const Set& set_of(SymbolId symbol) const { return sets[components.of[symbol]]; }

  RulesByHead rules_of;
  Components components;
  IdVector<ComponentId, Set> sets;
  SymbolFlags is_only_first;
};

class AutomatonBuilder {
 public:
  /// Rules that are larger than `largest_copied` are shared.
  AutomatonBuilder(const Recursion& recursion, double largest_copied)
      : recursion_(recursion), largest_copied_(largest_copied) {}

  std::optional<WordAutomaton> build(SymbolId start, std::size_t max_arcs) && {
    tasks_.push_back({start, WordAutomaton::kStart, WordAutomaton::kFinal, kNo<AutomatonNode>});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      for (const Grammar::Rule* rule : recursion_.rules_of[task.symbol]) add_rule(*rule, task);
      if (made_.arcs.size() > max_arcs) return {};
    }
    return std::move(made_);
  }

 private:
  /// To join two nodes by the symbol's rules. It adds no arc into `from` and none out of `to`.
  struct Task {
    SymbolId symbol;
    AutomatonNode from;
    AutomatonNode to;
    AutomatonNode
        copy;  ///< Names the copy of its self-embedding set that the symbol is in, if any.
  };
  struct Memo {
    IdPair<SymbolId, AutomatonNode> key;
    AutomatonNode node = kNo<AutomatonNode>;
  };
  enum class MemoId : std::uint32_t {};
  using Memos = KeyedVector<MemoId, Memo>;

  AutomatonNode add_node() { return AutomatonNode{made_.node_count++}; }
  void add_arc(AutomatonNode from, AutomatonNode to, SymbolId word = kNo<SymbolId>,
               double weight = 0) {
    made_.arcs.push_back({from, to, word, weight});
  }

  bool is_word(SymbolId symbol) const { return recursion_.rules_of[symbol].empty(); }
  bool embeds_itself(SymbolId symbol) const {
    return recursion_.set_of(symbol).grows_left && recursion_.set_of(symbol).grows_right;
  }
  bool is_large(SymbolId symbol) const { return recursion_.set_of(symbol).size > largest_copied_; }
  bool are_recursive(SymbolId a, SymbolId b) const {
    return recursion_.components.of[a] == recursion_.components.of[b];
  }

  /// The entry of a rule whose uses share one; its exit is the next node.
  AutomatonNode shared_entry(SymbolId symbol, AutomatonNode copy) {
    const auto [id, is_new] = entries_.find_or_add({symbol, copy});
    if (!is_new) return entries_[id].node;
    const AutomatonNode entry = entries_[id].node = add_node();
    tasks_.push_back({symbol, entry, add_node(), copy});
    if (embeds_itself(symbol)) made_.self_embedding.push_back(symbol);
    if (is_large(symbol)) ++made_.shared_rules;
    return entry;
  }

  /// A node from which the symbol, and nothing else, leads to `to`. Right recursion comes back to
  /// the same symbol and node, and so closes its own loop.
  AutomatonNode before(SymbolId symbol, AutomatonNode to, const Task& task) {
    if (!is_word(symbol) && (is_large(symbol) || embeds_itself(symbol))) {
      const AutomatonNode copy =
          is_large(symbol) ? WordAutomaton::kStart
          : are_recursive(symbol, task.symbol) && task.copy != kNo<AutomatonNode> ? task.copy
                                                                                  : to;
      const AutomatonNode entry = shared_entry(symbol, copy);
      add_arc(AutomatonNode{raw(entry) + 1}, to);
      return entry;
    }
    const auto [id, is_new] = befores_.find_or_add({symbol, to});
    if (!is_new) return befores_[id].node;
    const AutomatonNode from = befores_[id].node = add_node();
    if (is_word(symbol)) {
      add_arc(from, to, symbol);
    } else {
      tasks_.push_back({symbol, from, to, kNo<AutomatonNode>});
    }
    return from;
  }

  /// The mirror image, which closes the loops of left recursion.
  AutomatonNode after(SymbolId symbol, AutomatonNode from) {
    const auto [id, is_new] = afters_.find_or_add({symbol, from});
    if (is_new) tasks_.push_back({symbol, from, afters_[id].node = add_node(), kNo<AutomatonNode>});
    return afters_[id].node;
  }

  /// Whether a rule's first symbol is to be shared by where it begins, not by where it ends.
  bool shares_beginning(SymbolId first, SymbolId head) const {
    if (is_word(first) || is_large(first) || embeds_itself(first)) return false;
    return are_recursive(first, head) ? recursion_.set_of(head).grows_right
                                      : recursion_.is_only_first[first];
  }

  void add_rule(const Grammar::Rule& rule, const Task& task) {
    if (rule.body.empty()) return add_arc(task.from, task.to, kNo<SymbolId>, rule.weight);
    AutomatonNode to = task.to;
    for (std::size_t i = rule.body.size() - 1; i > 0; --i) to = before(rule.body[i], to, task);
    const SymbolId first = rule.body.front();
    if (is_word(first)) {
      add_arc(task.from, to, first, rule.weight);
    } else if (shares_beginning(first, rule.head)) {
      add_arc(after(first, task.from), to, kNo<SymbolId>, rule.weight);
    } else {
      add_arc(task.from, before(first, to, task), kNo<SymbolId>, rule.weight);
    }
  }

  const Recursion& recursion_;
  double largest_copied_;
  WordAutomaton made_;
  std::vector<Task> tasks_;
  Memos befores_;
  Memos afters_;
  Memos entries_;
};

/// Merges the ends of each empty arc that is the only way out of its source, or into its target.
/// The degrees are those of the merged nodes so far, so every step keeps the language.
void contract_empty_arcs(WordAutomaton& automaton) {
  IdVector<AutomatonNode, AutomatonNode> parents;
  for (const AutomatonNode node : IdRange<AutomatonNode>{0, automaton.node_count})
    parents.push_back(node);
  const auto root = [&](AutomatonNode node) {
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
  };
  IdVector<AutomatonNode, std::size_t> ways_in(automaton.node_count);
  IdVector<AutomatonNode, std::size_t> ways_out(automaton.node_count);
  ways_in[WordAutomaton::kStart] = ways_out[WordAutomaton::kFinal] = 1;
  for (const WordAutomaton::Arc& arc : automaton.arcs) ++ways_out[arc.from], ++ways_in[arc.to];
  for (const WordAutomaton::Arc& arc : automaton.arcs) {
    const AutomatonNode from = root(arc.from);
    const AutomatonNode to = root(arc.to);
    if (arc.word != kNo<SymbolId> || arc.weight != 0 || from == to) continue;
    const auto [kept, gone] = std::minmax(from, to);
    if ((ways_out[from] > 1 && ways_in[to] > 1) || gone == WordAutomaton::kFinal) continue;
    parents[gone] = kept;
    ways_in[kept] += ways_in[gone] - 1;
    ways_out[kept] += ways_out[gone] - 1;
  }

  IdVector<AutomatonNode, AutomatonNode> numbers(parents.size());
  automaton.node_count = 0;
  for (const AutomatonNode node : parents.ids()) {
    numbers[node] =
        root(node) == node ? AutomatonNode{automaton.node_count++} : numbers[root(node)];
  }
  for (WordAutomaton::Arc& arc : automaton.arcs)
    arc = {numbers[arc.from], numbers[arc.to], arc.word, arc.weight};
}

/// Of arcs that differ only in weight, keeps the best. Drops the empty loops.
void remove_needless_arcs(std::vector<WordAutomaton::Arc>& arcs) {
  using Arc = WordAutomaton::Arc;
  std::erase_if(arcs,
                [](const Arc& arc) { return arc.from == arc.to && arc.word == kNo<SymbolId>; });
  std::ranges::sort(arcs, {},
                    [](const Arc& a) { return std::tuple(a.from, a.to, a.word, -a.weight); });
  const auto is_same = [](const Arc& a, const Arc& b) {
    return a.from == b.from && a.to == b.to && a.word == b.word;
  };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), is_same), arcs.end());
}

}  // namespace

std::optional<WordAutomaton> automaton_of(const Grammar& grammar, std::size_t max_arcs) {
  const Recursion recursion(grammar);
  for (const double largest :
       {std::numeric_limits<double>::infinity(), 1e5, 1e4, 1e3, 1e2, 10.0, 0.0}) {
    std::optional<WordAutomaton> automaton =
        AutomatonBuilder(recursion, largest).build(grammar.entries.front().symbol, max_arcs);
    if (!automaton) continue;
    contract_empty_arcs(*automaton);
    remove_needless_arcs(automaton->arcs);
    return automaton;
  }
  return {};
}

}  // namespace espalier::detail
