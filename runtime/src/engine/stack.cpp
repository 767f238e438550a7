#include "engine/stack.hpp"

namespace espalier::detail {

void Stack::clear() {
  positions_.clear();
  vertices_.clear();
  goto_sets_.clear();
  lists_.clear();
  rows_seen_.prepare(table_.row_count());
  targets_seen_.prepare(table_.states.size());
  rules_seen_.prepare(table_.rules.size());
}

std::size_t Stack::bytes() const {
  return positions_.bytes() + vertices_.bytes() + goto_sets_.bytes() + lists_.bytes();
}

bool Stack::add_vertex(PositionId position, StateId state, std::vector<GotoSetId>& grown) {
  if (!vertices_.find_or_add(position, {position, state}).is_new) return false;
  Vertex vertex{state, table_.states[state].row, 0};
  for (const auto& own : table_.own_transitions(state))
    vertex.own_symbols |= bit_of(raw(own.symbol));
  lists_.push(positions_[position].vertices, vertex);

  for (const GotoSetId id : positions_[position].goto_sets.view()) {
    const StateId target = go(vertex, goto_sets_[id].key.second);
    if (target != kNo<StateId> && extend(goto_sets_[id], target)) grown.push_back(id);
  }
  return true;
}

GotoSetId Stack::enter(SymbolAt where, LinkId link) {
  const auto [id, is_new] = goto_sets_.find_or_add(where);
  GotoSet& gotos = goto_sets_[id];
  if (is_new) {
    lists_.push(positions_[where.first].goto_sets, id);
    work_out(gotos);
  }
  lists_.push(gotos.links, link);
  return id;
}

void Stack::work_out(GotoSet& gotos) {
  const auto [position, symbol] = gotos.key;
  // Marks are spread over a large table, so for a few vertices it is quicker to search the lists.
  constexpr std::size_t kFew = 6;
  if (vertices(position).size() <= kFew) {
    for (const Vertex& vertex : vertices(position)) {
      if (const StateId target = go(vertex, symbol); target != kNo<StateId>) extend(gotos, target);
    }
    return;
  }
  const Stamp rows = rows_seen_.new_stamp();
  const Stamp targets = targets_seen_.new_stamp();
  const Stamp rules = rules_seen_.new_stamp();
  for (const Vertex& vertex : vertices(position)) {
    StateId target = go_by_kernel(vertex, symbol);
    if (target == kNo<StateId> && rows_seen_.mark(vertex.row, rows)) {
      target = table_.go_by_row(vertex.row, symbol);
    }
    if (target == kNo<StateId> || !targets_seen_.mark(target, targets)) continue;
    if (!table_.own_transitions(target).empty()) lists_.push(gotos.targets, target);
    for (const RuleId rule : table_.completed_rules(target)) {
      if (rules_seen_.mark(rule, rules)) lists_.push(gotos.reductions, rule);
    }
  }
}

[[gnu::flatten]] bool Stack::extend(GotoSet& gotos, StateId target) {
  bool grew = !table_.own_transitions(target).empty();
  if (grew && gotos.targets.contains(target)) return false;
  if (grew) lists_.push(gotos.targets, target);
  for (const RuleId rule : table_.completed_rules(target)) {
    if (gotos.reductions.contains(rule)) continue;
    lists_.push(gotos.reductions, rule);
    grew = true;
  }
  return grew;
}

}  // namespace espalier::detail
