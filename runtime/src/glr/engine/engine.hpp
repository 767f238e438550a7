// Tomita's GLR parser as Staab's three actions, over one graph-structured stack and one SPPF.
//
//   NewHypo  makes a leaf, and widens the lookahead at its start.
//   Shift    links a node into the stack, making vertices at its end and starting reductions there.
//   Search   carries a reduction one symbol further back, through every linked node that fits.
//
// Whenever two things combine, whichever comes second finds the first. So the actions may run in
// any order and give the same forest, and empty rules need no pass of their own. The engine knows
// nothing of scores: a strategy chooses what to feed it, in which order to run, and when to stop.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/stack.hpp"
#include "espalier/result.hpp"
#include "espalier/strategy.hpp"
#include "forest/sppf.hpp"
#include "support/meter.hpp"

namespace espalier::detail {

struct Task {
  using Kind = Action::Kind;
  Kind kind;
  std::uint32_t subject;  ///< A `HypoId`, a `LinkId` or an `SppfId`.
  PositionId position;    ///< Where it has effect: a hypothesis's start, or else a node's end.
};

/// A node's place in the stack, on behalf of every vertex that can shift it.
struct Link {
  SppfId node;
  GotoSetId gotos = kNo<GotoSetId>;
  // A goto set grows when vertices come late. This much of it has been acted on.
  std::uint32_t targets_done = 0;
  std::uint32_t reductions_done = 0;
  bool is_queued = true;
};

class Engine {
 public:
  static constexpr PositionId kOrigin{0};

  explicit Engine(const TableData& table);

  /// Forgets everything, and makes the origin, of rank 0, with a vertex for each start state.
  void restart(std::span<const StateId> start_states);
  /// Right after `restart`: makes `Sppf::owner` available.
  void record_owners() { forest_.record_owners(); }
  PositionId add_position(std::uint32_t rank);
  /// Puts a NewHypo on the agenda.
  HypoId add_hypo(const Hypo& hypo);
  /// The engine does not read scores, so this changes nothing that it does.
  void rescore(HypoId hypo, double score) { forest_.rescore(hypo, score); }
  /// Lets anything follow the position: all its reductions run, and all its vertices are kept.
  void open(PositionId position);
  /// The first half of that: whatever can end at the position does.
  void reduce_all(PositionId position);
  /// Adds a vertex that no link leads to, so that constituents may begin there.
  void seed(PositionId position, StateId state);

  /// The actions made since the caller last emptied it.
  std::vector<Task>& agenda() { return agenda_; }
  void execute(const Task& task, Meter& meter);
  /// Works off the agenda, earlier positions first: the order in which least arrives late.
  void run(Meter& meter);

  /// The positions that got their first link since the caller last emptied it.
  std::vector<PositionId>& newly_reached() { return newly_reached_; }
  /// Right after `restart`: makes `newly_linked` list the nodes that were shifted for the first
  /// time.
  void record_links() { records_links_ = true; }
  std::vector<SppfId>& newly_linked() { return newly_linked_; }
  bool is_reached(PositionId position) const { return positions_[position].is_reached; }
  /// The nodes that derive a whole sentence and its end.
  std::span<const SppfId> roots() const { return roots_; }

  const TableData& table() const { return table_; }
  const Sppf& forest() const { return forest_; }
  const Stack& stack() const { return stack_; }
  const Link& operator[](LinkId link) const { return links_[link]; }
  std::span<const LinkId> links_to(PositionId position) const {
    return positions_[position].links.view();
  }
  const Work& work() const { return work_; }
  std::size_t bytes() const;

 private:
  /// A reduction that is complete at a position, and that no lookahead word has allowed yet.
  struct HeldReduction {
    Reduction reduction;
    SppfId last;  // `kNo` for an empty rule
    PositionId start;
  };

  struct Position {
    const std::uint64_t* may_reduce;  // the heads that a lookahead word may follow
    std::uint64_t* own_may_reduce = nullptr;
    Stamp tested;  // marks states that are vertices here, or held
    bool is_open = false;
    bool reduces_all = false;
    bool is_reached = false;
    List<SymbolId> lookahead;
    List<LinkId> links;
    List<StateId> held_states;  // those that can shift no lookahead word yet
    List<HeldReduction> held_reductions;
    List<Task> postponed;
  };

  /// Where the nodes of one symbol that end at a position meet the searches that need them.
  struct WaitList {
    struct Node {
      SppfId node;
      PositionId start;
    };
    struct Search {
      SppfId rest;
      Label shorter;
      PositionId end;
    };
    SymbolAt key;
    List<Node> nodes;
    List<Search> searches;
  };
  enum class WaitListId : std::uint32_t {};

  /// Something that is to be done once for a position: a lookahead word, or an empty rule
  /// predicted.
  template <Id I>
  struct Once {
    IdPair<PositionId, I> key;
  };
  enum class OnceId : std::uint32_t {};

  void act(const Task& task, Meter& meter);
  void new_hypo(HypoId id);
  void shift(LinkId id);
  void search(SppfId rest);

  void derive(SppfKey key, SppfId first, Tail tail);
  void schedule(SppfId node, const SppfKey& key);
  void attach(LinkId link, SppfId node, PositionId position);
  void complete(SppfId node, const SppfKey& key);
  void reduce_or_hold(const HeldReduction& complete, PositionId end);
  bool goes_on(StateId state, std::span<const SymbolId> words) const;
  void add_vertex_or_hold(PositionId position, StateId state);
  void add_vertex(PositionId position, StateId state);
  void add_lookahead(PositionId position, ConstBits heads, std::span<const SymbolId> words);
  void allow_reductions(PositionId position, ConstBits heads);
  void shift_again();
  void postpone(const Task& task);

  const TableData& table_;
  std::vector<std::uint64_t> no_heads_;
  std::vector<std::uint64_t> all_heads_;

  Sppf forest_;
  Stack stack_;
  IdVector<PositionId, Position> positions_;
  PlainVector<LinkId, Link> links_;
  KeyedVector<WaitListId, WaitList> wait_lists_;
  KeyedVector<OnceId, Once<SymbolId>> lookahead_;
  KeyedVector<OnceId, Once<RuleId>> predicted_;
  Marks<StateId> tested_;
  ListArena lists_;

  std::vector<Task> agenda_;
  /// A heap of the ranks and ids of the positions that have postponed tasks.
  std::vector<std::pair<std::uint32_t, PositionId>> waiting_;
  std::vector<PositionId> newly_reached_;
  std::vector<SppfId> newly_linked_;
  bool records_links_ = false;
  std::vector<SppfId> roots_;
  Work work_;
};

}  // namespace espalier::detail
