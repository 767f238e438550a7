// The one loop between a word source and the engine.
//
// The engine works off its agenda, and so reaches new positions; an `Order` is told of each, and
// chooses which of the source's arcs to feed next and when to stop. A position is a source state.
#pragma once

#include <vector>

#include "active/active_grammar.hpp"
#include "engine/engine.hpp"
#include "forest/best_trees.hpp"
#include "source/word_source.hpp"

namespace espalier::detail {

class Order {
 public:
  virtual ~Order() = default;

  /// Runs some of the engine's actions: by default, all that there are.
  virtual void work(Engine& engine, Meter& meter) { engine.run(meter); }
  /// A start of a sentence has reached the position for the first time.
  virtual void reach(PositionId position) = 0;
  /// Gives the engine more to do. Returns false to end the search.
  virtual bool advance() = 0;
};

class Decoder {
 public:
  /// Refers to its arguments.
  Decoder(const TableData& table, Meter& meter) : meter_(meter), engine_(table) {}
  Decoder(const Decoder&) = delete;  // the members refer to each other
  Decoder& operator=(const Decoder&) = delete;

  /// Begins a new forest, and refers to `source` and `grammar` until the next call.
  void restart(WordSource& source, const ActiveGrammar& grammar, double grammar_scale);
  /// Leaves no forest and no source.
  void clear();
  void run(Order& order);

  double expand(PositionId from, CostRange range, std::vector<WordArc>& arcs) {
    return source_->expand(state(from), range, arcs);
  }
  /// Puts the arc on the engine's agenda.
  void feed(PositionId from, const WordArc& arc) {
    engine_.add_hypo({from, position(arc.to), arc.symbol, arc.trace, arc.score});
  }
  /// The same for every arc from the position whose reduced cost is within the limit. Returns what
  /// `expand` does.
  double feed_all(PositionId from, double limit = -kImpossible);

  /// It is made if it is new.
  PositionId position(SourceState state);
  SourceState state(PositionId position) const { return positions_[position].key; }

  bool has_parse() const { return !engine_.roots().empty(); }
  bool was_fed_one_path() const {
    return forest().hypo_count() < positions_.size() && engine_.roots().size() <= 1;
  }
  /// Of the forest as it stands.
  BestTrees& best_trees();
  /// `kNo` if there is no parse.
  SppfId best_root() { return best_trees().best_of(engine_.roots()); }

  Engine& engine() { return engine_; }
  const Sppf& forest() const { return engine_.forest(); }
  const TableData& table() const { return engine_.table(); }
  const ActiveGrammar& grammar() const { return *grammar_; }
  double grammar_scale() const { return grammar_scale_; }
  WordSource& source() const { return *source_; }
  Meter& meter() const { return meter_; }
  std::size_t bytes() const { return engine_.bytes() + positions_.bytes(); }

 private:
  struct Position {
    SourceState key;
  };

  Meter& meter_;
  WordSource* source_ = nullptr;
  const ActiveGrammar* grammar_ = nullptr;
  double grammar_scale_ = 1;
  Engine engine_;
  KeyedVector<PositionId, Position> positions_;
  BestTrees best_trees_{engine_.table(), engine_.forest()};
  std::size_t evaluated_size_ = SIZE_MAX;  // of the forest that `best_trees_` knows
  std::vector<WordArc> arcs_;
};

}  // namespace espalier::detail
