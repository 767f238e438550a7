#include "prefix/prefix_automaton.hpp"

#include <algorithm>
#include <cassert>

namespace espalier::detail {
namespace {

/// Sums of these hashes stand for sets of vertices.
constexpr std::uint64_t hash_of_vertex(StateId state, std::uint64_t predecessors) {
  return scrambled(scrambled(raw(state) + std::uint64_t{1}) ^ predecessors);
}

}  // namespace

void PrefixAutomaton::forget() {
  ++generation_;
  is_half_made_ = false;
  if (vertex_hashes_.empty()) return;
  engine_.restart({});
  states_.clear();
  transitions_.clear();
  vertex_hashes_.clear();
  inflows_.clear();
  arena_.clear();
}

bool PrefixAutomaton::trim(const Budget& budget) {
  constexpr std::size_t kKept = std::size_t{32} << 20U;
  const bool is_tight = budget.actions || budget.bytes.value_or(SIZE_MAX) < 32 * kKept;
  if (!is_tight && !is_half_made_ && bytes() <= kKept) return false;
  forget();
  return true;
}

void PrefixAutomaton::use(const ActiveGrammar& grammar) {
  if (grammar_.has_same_sentences(grammar) && !is_half_made_) return;
  forget();
  grammar_ = grammar;
}

std::size_t PrefixAutomaton::bytes() const {
  if (vertex_hashes_.empty()) return 0;
  return engine_.bytes() + states_.bytes() + transitions_.bytes() + vertex_hashes_.bytes() +
         inflows_.bytes() + arena_.bytes();
}

ConstBits PrefixAutomaton::symbols_with_no_rules() {
  if (with_no_rules_.empty()) {
    with_no_rules_.resize(table_.pages_per_row());
    for (const TableData::Rule& rule : table_.rules) set_bit(with_no_rules_, raw(rule.head));
    for (std::uint64_t& block : with_no_rules_) block = ~block;
  }
  return with_no_rules_;
}

void PrefixAutomaton::make_start(Meter& meter) {
  sums_.resize(table_.states.size());
  engine_.restart(grammar_.start_states);
  settle(Engine::kOrigin, meter);
}

PrefixId PrefixAutomaton::next(PrefixId prefix, SymbolId symbol, Meter& meter) {
  assert(test_bit(expected(prefix, meter).data(), raw(symbol)));
  const auto [id, is_new] = transitions_.find_or_add({prefix, symbol});
  if (is_new) {
    const PositionId from = position(prefix);
    const PositionId to = engine_.add_position(engine_.forest().rank(from) + 1);
    engine_.add_hypo({from, to, symbol, kNo<TraceId>, 0});
    transitions_[id].to = settle(to, meter);
  }
  return transitions_[id].to;
}

/// Lets the engine finish a new position, and gives the state that it is.
PrefixId PrefixAutomaton::settle(PositionId position, Meter& meter) {
  is_half_made_ = true;
  vertex_hashes_.push_back(nullptr);
  assert(vertex_hashes_.size() == raw(position) + 1);
  engine_.open(position);
  engine_.run(meter);
  engine_.newly_reached().clear();

  const auto [prefix, is_new] = states_.find_or_add({hash_vertices(position)});
  if (is_new) {
    auto* const kept = arena_.allocate<std::uint64_t>(hashes_.size());
    std::ranges::copy(hashes_, kept);
    vertex_hashes_[position] = kept;
    states_[prefix].position = position;
    states_[prefix].expected = shiftable(position);
  }
  is_half_made_ = false;
  return prefix;
}

/// The link's start is a finished state, so the answer holds for good.
std::span<const PrefixAutomaton::Inflow> PrefixAutomaton::inflows(const Link& link) {
  const Stack& stack = engine_.stack();
  if (stack[link.gotos].targets.empty()) return {};
  if (inflows_.size() <= raw(link.gotos)) inflows_.resize(raw(link.gotos) + 1);
  List<Inflow>& known = inflows_[link.gotos];
  if (!known.empty()) return known.view();
  const auto [start, symbol] = stack[link.gotos].key;
  const std::uint64_t* hash = vertex_hashes_[start];
  for (const Vertex& vertex : stack.vertices(start)) {
    const StateId target = stack.go(vertex, symbol);
    if (target != kNo<StateId> && !table_.own_transitions(target).empty())
      arena_.push(known, {target, *hash});
    ++hash;
  }
  return known.view();
}

/// Fills `hashes_`, and returns the hash of the whole position.
std::uint64_t PrefixAutomaton::hash_vertices(PositionId position) {
  empty_links_.clear();
  for (const LinkId id : engine_.links_to(position)) {
    const SppfKey& node = engine_.forest()[engine_[id].node];
    if (node.start == position) {
      empty_links_.push_back(static_cast<SymbolId>(node.label));
      continue;
    }
    for (const auto [target, sum] : inflows(engine_[id])) sums_[target] += sum;
  }
  hashes_.clear();
  std::uint64_t whole = 0;
  for (const Vertex& vertex : engine_.stack().vertices(position)) {
    whole +=
        hashes_.emplace_back(hash_of_vertex(vertex.state, std::exchange(sums_[vertex.state], 0)));
  }
  if (!empty_links_.empty()) follow_empty_links(position, whole);
  return whole;
}

/// Empty nodes link vertices of one position, so their hashes take a few rounds to settle. Round a
/// cycle they never do; then each is told apart by the whole position, which fixes its future.
void PrefixAutomaton::follow_empty_links(PositionId position, std::uint64_t whole) {
  constexpr int kMostRounds = 12;
  const std::span<const Vertex> vertices = engine_.stack().vertices(position);
  const std::vector<std::uint64_t> by_words = hashes_;
  for (int round = 0; round < kMostRounds; ++round) {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      for (const SymbolId symbol : empty_links_) {
        const StateId target = engine_.stack().go(vertices[i], symbol);
        if (target != kNo<StateId> && !table_.own_transitions(target).empty())
          sums_[target] += hashes_[i];
      }
    }
    bool changed = false;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      const std::uint64_t sum = std::exchange(sums_[vertices[i].state], 0);
      const std::uint64_t hash = sum == 0 ? by_words[i] : scrambled(by_words[i] + scrambled(sum));
      changed = std::exchange(hashes_[i], hash) != hash || changed;
    }
    if (!changed) return;
  }
  for (std::size_t i = 0; i < vertices.size(); ++i)
    hashes_[i] = hash_of_vertex(vertices[i].state, whole);
}

const std::uint64_t* PrefixAutomaton::shiftable(PositionId position) {
  const Bits symbols(arena_.allocate<std::uint64_t>(table_.pages_per_row()),
                     table_.pages_per_row());
  std::ranges::fill(symbols, 0);
  std::vector<RowId> rows;
  for (const Vertex& vertex : engine_.stack().vertices(position)) {
    for (const auto& own : table_.own_transitions(vertex.state)) set_bit(symbols, raw(own.symbol));
    if (std::ranges::count(rows, vertex.row) == 0) rows.push_back(vertex.row);
  }
  for (const RowId row : rows) {
    for (std::size_t page = 0; page < symbols.size(); ++page) {
      symbols[page] |= table_.page_of(row, static_cast<SymbolId>(page * 64)).symbols;
    }
  }
  return symbols.data();
}

}  // namespace espalier::detail
