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
  waiting_.clear();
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
  act(task, meter);
  shift_again();
}

void Engine::act(const Task& task, Meter& meter) {
  meter.spend_action();
  switch (task.kind) {
    case Task::Kind::new_hypo: return new_hypo(HypoId{task.subject});
    case Task::Kind::shift: return shift(LinkId{task.subject});
    case Task::Kind::search: return search(SppfId{task.subject});
  }
}

// The agenda is a stack for the current position; actions for other positions wait there.
[[gnu::flatten]] void Engine::run(Meter& meter) {
  PositionId current = agenda_.size() == 1 ? agenda_[0].position : kNo<PositionId>;
  while (true) {
    while (!agenda_.empty()) {
      const Task task = agenda_.back();
      agenda_.pop_back();
      task.position == current ? act(task, meter) : postpone(task);
    }
    if (stack_.is_behind()) {
      shift_again();
      continue;
    }
    if (waiting_.empty()) return;
    current = waiting_.front().second;
    std::ranges::pop_heap(waiting_, std::greater{});
    waiting_.pop_back();
    List<Task>& tasks = positions_[current].postponed;
    agenda_.assign(tasks.view().begin(), tasks.view().end());
    tasks.clear();
  }
}

void Engine::postpone(const Task& task) {
  List<Task>& tasks = positions_[task.position].postponed;
  if (tasks.empty()) {
    waiting_.emplace_back(forest_.rank(task.position), task.position);
    std::ranges::push_heap(waiting_, std::greater{});
  }
  lists_.push(tasks, task);
}

/// Schedules the links whose goto sets gain by the vertices that came after them.
[[gnu::noinline]] void Engine::shift_again() {
  for (const GotoSetId gotos : stack_.catch_up()) {
    for (const LinkId id : stack_[gotos].links.view()) {
      if (std::exchange(links_[id].is_queued, true)) continue;
      agenda_.push_back({Task::Kind::shift, raw(id), forest_[links_[id].node].end});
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

  if (link.targets_done + link.reductions_done == 0) attach(id, node, key.end);
  // Only a rule that goes on after the node can come back for it.
  const bool is_awaited_now = link.targets_done == 0 && !gotos.targets.empty();
  const auto targets =
      gotos.targets.view().subspan(std::exchange(link.targets_done, gotos.targets.size()));
  const auto reductions =
      gotos.reductions.view().subspan(std::exchange(link.reductions_done, gotos.reductions.size()));

  if (is_awaited_now) complete(node, key);
  for (const StateId target : targets) add_vertex_or_hold(key.end, target);
  for (const Reduction& reduction : reductions)
    reduce_or_hold({reduction, node, key.start}, key.end);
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

void Engine::attach(LinkId link, SppfId node, PositionId position) {
  Position& end = positions_[position];
  lists_.push(end.links, link);
  if (!std::exchange(end.is_reached, true)) newly_reached_.push_back(position);
  if (records_links_) newly_linked_.push_back(node);
}

/// The other half of Search: a newly linked node continues the searches that wait for it.
void Engine::complete(SppfId node, const SppfKey& key) {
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

inline void Engine::reduce_or_hold(const HeldReduction& complete, PositionId end) {
  const auto& [reduction, last, start] = complete;
  if (test_bit(positions_[end].may_reduce, reduction.head_index)) {
    derive({reduction.prefix, start, end}, last, reduction.rule);
  } else {
    lists_.push(positions_[end].held_reductions, complete);
  }
}

inline bool Engine::goes_on(StateId state, std::span<const SymbolId> words) const {
  return std::ranges::any_of(words,
                             [&](SymbolId word) { return table_.has_transition(state, word); });
}

/// A mark for another position can wipe this one's. Then the state is held twice, which is
/// harmless.
inline void Engine::add_vertex_or_hold(PositionId position, StateId state) {
  Position& here = positions_[position];
  if (!tested_.mark(state, here.tested)) return;
  if (here.is_open || goes_on(state, here.lookahead.view()) ||
      !table_.predicted_empty_rules(table_.states[state].row).empty()) {
    add_vertex(position, state);
  } else {
    lists_.push(here.held_states, state);
  }
}

[[gnu::noinline]] void Engine::add_vertex(PositionId position, StateId state) {
  if (!stack_.add_vertex(position, state)) return;
  for (const RuleId rule : table_.predicted_empty_rules(table_.states[state].row)) {
    if (predicted_.find_or_add({position, rule}).is_new)
      reduce_or_hold({{table_, rule}, kNo<SppfId>, position}, position);
  }
}

/// More can now follow the position: makes the vertices and reductions that were held back.
[[gnu::noinline, gnu::flatten]] void Engine::add_lookahead(PositionId position, ConstBits heads,
                                                           std::span<const SymbolId> words) {
  allow_reductions(position, heads);
  Position& here = positions_[position];
  here.held_reductions.erase_if([&](const HeldReduction& held) {
    const bool is_allowed = test_bit(heads.data(), held.reduction.head_index);
    if (is_allowed) reduce_or_hold(held, position);
    return is_allowed;
  });
  here.held_states.erase_if([&](StateId state) {
    const bool is_viable = here.is_open || goes_on(state, words);
    if (is_viable) add_vertex(position, state);
    return is_viable;
  });
}

inline void Engine::allow_reductions(PositionId position, ConstBits heads) {
  Position& here = positions_[position];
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
