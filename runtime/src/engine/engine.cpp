#include "engine/engine.hpp"

#include <algorithm>
#include <cassert>

namespace espalier::detail {

Engine::Engine(const TableData& table)
    : table_(table),
      no_heads_(table.lookaheads.width),
      all_heads_(table.lookaheads.width, ~std::uint64_t{0}),
      stack_(table) {}

void Engine::restart(std::span<const StateId> start_states) {
  forest_.clear();
  stack_.clear();
  positions_.clear();
  links_.clear();
  wait_lists_.clear();
  lookahead_.clear();
  predicted_.clear();
  tested_.prepare(table_.states.size());
  lists_.clear();
  agenda_.clear();
  postponed_.clear();
  grown_.clear();
  newly_linked_.clear();
  records_links_ = false;
  roots_.clear();
  work_ = {};

  add_position(0);
  positions_[kOrigin].is_reached = true;
  newly_reached_.assign(1, kOrigin);
  for (const StateId state : start_states) add_vertex(kOrigin, state);
}

PositionId Engine::add_position(std::uint32_t rank) {
  stack_.add_position();
  positions_.push_back({.may_reduce = no_heads_.data(), .tested = tested_.new_stamp()});
  return forest_.add_position(rank);
}

HypoId Engine::add_hypo(const Hypo& hypo) {
  assert(forest_.rank(hypo.from) < forest_.rank(hypo.to));
  const HypoId id = forest_.add_hypo(hypo);
  agenda_.push_back({Task::Kind::new_hypo, raw(id), hypo.from});
  return id;
}

void Engine::open(PositionId position) {
  if (!std::exchange(positions_[position].is_open, true)) add_lookahead(position, all_heads_, {});
}

void Engine::reduce_all(PositionId position) {
  if (!std::exchange(positions_[position].reduces_all, true))
    add_lookahead(position, all_heads_, {});
}

void Engine::seed(PositionId position, StateId state) { add_vertex(position, state); }

std::size_t Engine::bytes() const {
  return forest_.bytes() + stack_.bytes() + positions_.bytes() + links_.bytes() +
         wait_lists_.bytes() + lookahead_.bytes() + predicted_.bytes() + lists_.bytes();
}

void Engine::execute(const Task& task, Meter& meter) {
  meter.spend_action();
  switch (task.kind) {
    case Task::Kind::new_hypo: return new_hypo(HypoId{task.subject});
    case Task::Kind::shift: return shift(LinkId{task.subject});
    case Task::Kind::search: return search(SppfId{task.subject});
  }
}

[[gnu::flatten]] void Engine::run(Meter& meter) {
  // The agenda is a stack for the current position; actions for other positions wait in a heap.
  const auto later = [](const Postponed& a, const Postponed& b) { return a.order > b.order; };
  PositionId current = kNo<PositionId>;
  while (true) {
    while (!agenda_.empty()) {
      const Task task = agenda_.back();
      agenda_.pop_back();
      if (task.position == current) {
        execute(task, meter);
        continue;
      }
      const std::uint64_t rank = forest_.rank(task.position);
      postponed_.push_back({rank << 32U | raw(task.position), task});
      std::ranges::push_heap(postponed_, later);
    }
    if (postponed_.empty()) return;
    current = postponed_.front().task.position;
    while (!postponed_.empty() && postponed_.front().task.position == current) {
      agenda_.push_back(postponed_.front().task);
      std::ranges::pop_heap(postponed_, later);
      postponed_.pop_back();
    }
  }
}

void Engine::new_hypo(HypoId id) {
  ++work_.new_hypos;
  const Hypo hypo = forest_[id];
  derive({label_of(hypo.symbol), hypo.from, hypo.to}, kNo<SppfId>, id);
  if (hypo.symbol == table_.end()) open(hypo.to);

  if (!table_.is_terminal(hypo.symbol)) {
    open(hypo.from);  // the table has no lookahead for run-time phrases
  } else if (!positions_[hypo.from].is_open &&
             lookahead_.find_or_add({hypo.from, hypo.symbol}).is_new) {
    lists_.push(positions_[hypo.from].lookahead, hypo.symbol);
    add_lookahead(hypo.from, table_.may_follow(hypo.symbol), {&hypo.symbol, 1});
  }
}

void Engine::shift(LinkId id) {
  ++work_.shifts;
  Link& link = links_[id];
  const SppfId node = link.node;
  const SppfKey key = forest_[node];
  link.is_queued = false;
  if (link.gotos == kNo<GotoSetId>) {
    link.gotos = stack_.enter({key.start, static_cast<SymbolId>(key.label)}, id);
  }
  const GotoSet& gotos = stack_[link.gotos];
  if (!gotos.exists()) return;  // until a vertex comes that can shift it

  const bool is_first = link.targets_done + link.reductions_done == 0;
  const auto targets =
      gotos.targets.view().subspan(std::exchange(link.targets_done, gotos.targets.size()));
  const auto reductions =
      gotos.reductions.view().subspan(std::exchange(link.reductions_done, gotos.reductions.size()));

  if (is_first) complete(id, node, key);
  const Position& end = positions_[key.end];
  for (const StateId target : targets) add_viable_vertex(key.end, target, end.lookahead.view());
  for (const RuleId rule : reductions) {
    if (follows(end.may_reduce, rule)) reduce(rule, node, key.start, key.end);
  }
}

void Engine::search(SppfId rest) {
  ++work_.searches;
  const SppfKey key = forest_[rest];
  assert(!table_.is_symbol(key.label));
  const auto [shorter, symbol] = table_.prefix(key.label);
  WaitList& waiting = wait_lists_[wait_lists_.find_or_add({key.start, symbol}).id];
  lists_.push(waiting.searches, {rest, shorter, key.end});
  for (const auto [node, start] : waiting.nodes.view())
    derive({shorter, start, key.end}, node, rest);
}

/// The other half of Search: a newly linked node continues the searches that wait for it.
void Engine::complete(LinkId link, SppfId node, const SppfKey& key) {
  Position& end = positions_[key.end];
  lists_.push(end.links, link);
  if (!std::exchange(end.is_reached, true)) newly_reached_.push_back(key.end);
  if (records_links_) newly_linked_.push_back(node);

  WaitList& waiting =
      wait_lists_[wait_lists_.find_or_add({key.end, static_cast<SymbolId>(key.label)}).id];
  lists_.push(waiting.nodes, {node, key.start});
  for (const WaitList::Search& search : waiting.searches.view()) {
    derive({search.shorter, key.start, search.end}, node, search.rest);
  }
}

[[gnu::always_inline]] inline void Engine::derive(const SppfKey key, SppfId first, Tail tail) {
  const auto [node, is_new] = forest_.add(key, first, tail);
  if (is_new) schedule(node, key);
}

inline void Engine::schedule(SppfId node, const SppfKey& key) {
  if (!table_.is_symbol(key.label)) {
    agenda_.push_back({Task::Kind::search, raw(node), key.end});
  } else if (table_.kinds[static_cast<SymbolId>(key.label)] != SymbolKind::accept) {
    agenda_.push_back({Task::Kind::shift, raw(links_.add({node})), key.end});
  } else if (key.start == kOrigin) {
    roots_.push_back(node);
  }
}

inline void Engine::reduce(RuleId rule, SppfId last, PositionId start, PositionId end) {
  derive({table_.rules[rule].prefix, start, end}, last, rule);
}

inline bool Engine::follows(const std::uint64_t* heads, RuleId rule) const {
  return test_bit(heads, table_.nonterminal_index(table_.rules[rule].head));
}

/// Makes the vertex if it can go on with one of the words.
inline void Engine::add_viable_vertex(PositionId position, StateId state,
                                      std::span<const SymbolId> words) {
  if (!tested_.mark(state, positions_[position].tested)) return;
  bool goes_on = positions_[position].is_open ||
                 !table_.predicted_empty_rules(table_.states[state].row).empty();
  for (const SymbolId word : words) goes_on = goes_on || table_.has_transition(state, word);
  if (goes_on) add_vertex(position, state);
}

[[gnu::noinline]] void Engine::add_vertex(PositionId position, StateId state) {
  if (!stack_.add_vertex(position, state, grown_)) return;
  for (const GotoSetId gotos : grown_) {
    for (const LinkId id : stack_[gotos].links.view()) {
      if (std::exchange(links_[id].is_queued, true)) continue;
      agenda_.push_back({Task::Kind::shift, raw(id), forest_[links_[id].node].end});
    }
  }
  grown_.clear();

  Position& here = positions_[position];
  for (const RuleId rule : table_.predicted_empty_rules(table_.states[state].row)) {
    if (!predicted_.find_or_add({position, rule}).is_new) continue;
    lists_.push(here.empty_rules, rule);
    if (follows(here.may_reduce, rule)) reduce(rule, kNo<SppfId>, position, position);
  }
}

/// More can now follow the position: makes the vertices and reductions that were held back.
[[gnu::noinline, gnu::flatten]] void Engine::add_lookahead(PositionId position, ConstBits heads,
                                                           std::span<const SymbolId> words) {
  Position& here = positions_[position];
  here.tested = tested_.new_stamp();
  const auto is_released = [&](RuleId rule) {
    return follows(heads.data(), rule) && !follows(here.may_reduce, rule);
  };
  for (const LinkId id : here.links.view()) {
    const Link link = links_[id];
    const GotoSet& gotos = stack_[link.gotos];
    for (const StateId target : gotos.targets.view().first(link.targets_done)) {
      add_viable_vertex(position, target, words);
    }
    for (const RuleId rule : gotos.reductions.view().first(link.reductions_done)) {
      if (is_released(rule)) reduce(rule, link.node, gotos.key.first, position);
    }
  }
  for (const RuleId rule : here.empty_rules.view()) {
    if (is_released(rule)) reduce(rule, kNo<SppfId>, position, position);
  }

  // Most positions hear one word, and borrow its row from the table.
  if (here.may_reduce == no_heads_.data() || here.may_reduce == heads.data()) {
    here.may_reduce = heads.data();
    return;
  }
  if (here.own_may_reduce == nullptr) {
    here.own_may_reduce = lists_.allocate<std::uint64_t>(heads.size());
    std::copy_n(here.may_reduce, heads.size(), here.own_may_reduce);
    here.may_reduce = here.own_may_reduce;
  }
  unite({here.own_may_reduce, heads.size()}, heads);
}

}  // namespace espalier::detail
