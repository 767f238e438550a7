#include "engine/stack.hpp"

#include <algorithm>

#include "support/sieve.hpp"

namespace espalier::detail {

void Stack::clear() {
  positions_.clear();
  vertices_.clear();
  goto_sets_.clear();
  lists_.clear();
  behind_.clear();
  rows_seen_.prepare(table_.row_count());
  targets_seen_.prepare(table_.states.size());
  rules_seen_.prepare(table_.rules.size());
}

std::size_t Stack::bytes() const {
  return positions_.bytes() + vertices_.bytes() + goto_sets_.bytes() + lists_.bytes();
}

/// A long list is summed up once, and a short one is quicker read than remembered.
inline std::uint64_t Stack::own_symbols(StateId state) {
  const std::span<const TableData::Transition> own = table_.own_transitions(state);
  const auto sum_up = [own] {
    std::uint64_t symbols = 0;
    for (const TableData::Transition& transition : own) symbols |= bit_of(raw(transition.symbol));
    return symbols;
  };
  if (own.size() <= kFew) return sum_up();
  own_symbols_.resize(table_.states.size());
  if (own_symbols_[state] == 0) own_symbols_[state] = sum_up();
  return own_symbols_[state];
}

bool Stack::add_vertex(PositionId position, StateId state) {
  if (!vertices_.find_or_add(position, {position, state}).is_new) return false;
  Position& here = positions_[position];
  lists_.push(here.vertices, {state, table_.states[state].row, own_symbols(state)});
  if (!here.goto_sets.empty() && !std::exchange(here.is_behind, true)) behind_.push_back(position);
  return true;
}

std::span<const GotoSetId> Stack::catch_up() {
  grown_.clear();
  for (const PositionId position : behind_) {
    positions_[position].is_behind = false;
    for (const GotoSetId id : positions_[position].goto_sets.view()) {
      if (take_in_vertices(goto_sets_[id])) grown_.push_back(id);
    }
  }
  behind_.clear();
  return grown_;
}

GotoSetId Stack::enter(SymbolAt where, LinkId link) {
  const auto [id, is_new] = goto_sets_.find_or_add(where);
  GotoSet& gotos = goto_sets_[id];
  if (is_new) {
    lists_.push(positions_[where.first].goto_sets, id);
    take_in_vertices(gotos);
  }
  lists_.push(gotos.links, link);
  return id;
}

/// Returns whether the set grew.
[[gnu::flatten, gnu::noinline]] bool Stack::take_in_vertices(GotoSet& gotos) {
  const auto [position, symbol] = gotos.key;
  const std::span<const Vertex> all = vertices(position);
  const std::span<const Vertex> fresh =
      all.subspan(std::exchange(gotos.vertices_done, static_cast<std::uint32_t>(all.size())));
  const std::uint32_t before = gotos.targets.size() + gotos.reductions.size();
  // Marks are spread over a large table, so for a few vertices it is quicker to search the lists.
  if (fresh.size() <= kFew) {
    for (const Vertex& vertex : fresh) {
      if (const StateId target = go(vertex, symbol); target != kNo<StateId>)
        add_target(gotos, target);
    }
  } else {
    add_targets(gotos, targets_of(fresh, symbol));
  }
  return gotos.targets.size() + gotos.reductions.size() > before;
}

/// Where the vertices go on the symbol, with repeats. Each row is asked once. Under a loose grammar
/// every test here is a toss-up, so each step is a loop of its own that counts instead of
/// branching.
std::span<StateId> Stack::targets_of(std::span<const Vertex> vertices, SymbolId symbol) {
  if (targets_.size() < vertices.size()) {
    searched_.resize(2 * vertices.size());
    rows_.resize(2 * vertices.size());
    targets_.resize(2 * vertices.size());
  }
  std::size_t searches = 0;
  std::size_t rows = 0;
  for (const Vertex& vertex : vertices) {
    const std::size_t may_have = vertex.own_symbols >> (raw(symbol) % 64) & 1U;
    searched_[searches] = &vertex;
    rows_[rows] = vertex.row;
    searches += may_have;
    rows += 1 - may_have;
  }
  std::size_t targets = 0;
  for (const Vertex* vertex : std::span(searched_).first(searches)) {
    targets_[targets] = table_.go_by_kernel(vertex->state, symbol);
    const auto has = static_cast<std::size_t>(targets_[targets] != kNo<StateId>);
    rows_[rows] = vertex->row;
    targets += has;
    rows += 1 - has;
  }
  const Stamp stamp = rows_seen_.new_stamp();
  const auto is_new = [&](RowId row) { return rows_seen_.mark(row, stamp); };
  for (const RowId row : sieve(std::span(rows_).first(rows), is_new)) {
    targets_[targets] = table_.go_by_row(row, symbol);
    targets += static_cast<std::size_t>(targets_[targets] != kNo<StateId>);
  }
  return std::span(targets_).first(targets);
}

void Stack::add_target(GotoSet& gotos, StateId target) {
  if (!table_.own_transitions(target).empty()) {
    if (gotos.targets.contains(target)) return;
    lists_.push(gotos.targets, target);
  }
  for (const RuleId rule : table_.completed_rules(target)) {
    const std::span<const Reduction> known = gotos.reductions.view();
    if (std::ranges::find(known, rule, &Reduction::rule) == known.end())
      lists_.push(gotos.reductions, {table_, rule});
  }
}

void Stack::add_targets(GotoSet& gotos, std::span<StateId> targets) {
  if (targets.empty()) return;
  const Stamp stamp = targets_seen_.new_stamp();
  for (const StateId known : gotos.targets.view()) targets_seen_.mark(known, stamp);
  targets = sieve(targets, [&](StateId target) { return targets_seen_.mark(target, stamp); });

  const Stamp rules = rules_seen_.new_stamp();
  for (const Reduction& known : gotos.reductions.view()) rules_seen_.mark(known.rule, rules);
  for (const StateId target : targets) {
    for (const RuleId rule : table_.completed_rules(target)) {
      if (rules_seen_.mark(rule, rules)) lists_.push(gotos.reductions, {table_, rule});
    }
  }
  targets = sieve(targets, [&](StateId target) { return !table_.own_transitions(target).empty(); });
  lists_.reserve(gotos.targets, gotos.targets.size() + static_cast<std::uint32_t>(targets.size()));
  for (const StateId target : targets) lists_.push(gotos.targets, target);
}

}  // namespace espalier::detail
