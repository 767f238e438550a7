// The graph-structured stack, shared by position.
//
// A vertex is (position, state). A link's predecessors are exactly the vertices at its node's start
// that have a transition on the node's symbol, so they are never stored or walked. Instead each
// (position, symbol) has one goto set, which holds the states that those transitions lead to and
// the rules that those states complete.
//
// Only vertices that can go on are kept: those that shift a lookahead word of their position, or
// that predict an empty rule. The others matter only for their reductions, which the goto set has.
//
// A vertex may come after a goto set of its position was worked out. Such late vertices come in
// bursts, so the sets take them in together, at `catch_up`.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "forest/sppf.hpp"
#include "support/list_arena.hpp"
#include "support/marks.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

enum class LinkId : std::uint32_t {};
enum class GotoSetId : std::uint32_t {};
using SymbolAt = IdPair<PositionId, SymbolId>;

struct Vertex {
  StateId state;
  RowId row;
  std::uint64_t own_symbols;  ///< Modulo 64; spares most searches of the state's own transitions.
};

/// What the engine needs of a completed rule, so that it need not look the rule up at each link.
struct Reduction {
  Reduction(const TableData& table, RuleId id)
      : rule(id),
        prefix(table.rules[id].prefix),
        head_index(table.nonterminal_index(table.rules[id].head)) {}

  RuleId rule;
  Label prefix;
  std::uint32_t head_index;  ///< Its bit in a row of `TableData::lookaheads`.
};

struct GotoSet {
  SymbolAt key;
  std::uint32_t vertices_done = 0;  ///< It has the transitions of so many of its position's.
  List<StateId> targets;            ///< Those that have transitions of their own.
  List<Reduction> reductions;
  List<LinkId> links;  ///< Every node that has asked to be shifted here.

  /// Whether any vertex has the transition.
  bool exists() const { return !targets.empty() || !reductions.empty(); }
};

class Stack {
 public:
  explicit Stack(const TableData& table) : table_(table) {}

  void clear();
  void add_position() {
    positions_.add({});
    vertices_.add_group();
  }
  std::size_t bytes() const;

  /// Adds the vertex unless it exists.
  bool add_vertex(PositionId position, StateId state);
  /// Whether some goto set has yet to take in a vertex.
  bool is_behind() const { return !behind_.empty(); }
  /// Has them all do so, and returns those that gained. Valid until the next call.
  std::span<const GotoSetId> catch_up();
  std::span<const Vertex> vertices(PositionId position) const {
    return positions_[position].vertices.view();
  }

  /// Enters the link with its goto set, which is worked out on first use.
  GotoSetId enter(SymbolAt where, LinkId link);
  const GotoSet& operator[](GotoSetId gotos) const { return goto_sets_[gotos]; }

  /// The vertex's shift or goto, or `kNo`.
  StateId go(const Vertex& vertex, SymbolId symbol) const {
    const StateId own = go_by_kernel(vertex, symbol);
    return own != kNo<StateId> ? own : table_.go_by_row(vertex.row, symbol);
  }

 private:
  static constexpr std::size_t kFew = 4;

  enum class VertexId : std::uint32_t {};
  struct VertexKey {
    IdPair<PositionId, StateId> key;
  };
  struct Position {
    List<Vertex> vertices;
    List<GotoSetId> goto_sets;
    bool is_behind = false;
  };

  StateId go_by_kernel(const Vertex& vertex, SymbolId symbol) const {
    const bool may_have = (vertex.own_symbols & bit_of(raw(symbol))) != 0;
    return may_have ? table_.go_by_kernel(vertex.state, symbol) : kNo<StateId>;
  }
  std::uint64_t own_symbols(StateId state);
  bool take_in_vertices(GotoSet& gotos);
  std::span<StateId> targets_of(std::span<const Vertex> vertices, SymbolId symbol);
  void add_target(GotoSet& gotos, StateId target);
  void add_targets(GotoSet& gotos, std::span<StateId> targets);

  const TableData& table_;
  PlainVector<PositionId, Position> positions_;
  GroupedVector<PositionId, VertexId, VertexKey> vertices_;
  KeyedVector<GotoSetId, GotoSet> goto_sets_;
  ListArena lists_;
  std::vector<PositionId> behind_;
  std::vector<GotoSetId> grown_;
  IdVector<StateId, std::uint64_t> own_symbols_;  // 0 until it is needed
  std::vector<const Vertex*> searched_;           // scratch, like the next two
  std::vector<RowId> rows_;
  std::vector<StateId> targets_;
  Marks<RowId> rows_seen_;
  Marks<StateId> targets_seen_;
  Marks<RuleId> rules_seen_;
};

}  // namespace espalier::detail
