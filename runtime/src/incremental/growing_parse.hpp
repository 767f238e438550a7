// The engine on a graph of words that is still growing, in any order.
//
// As in a batch parse, a position is a point and a model state, and a hypothesis is some silence
// and then a word, a run-time phrase or the end. A walk is a hypothesis in the making. Walks and
// edges wait for each other at points, and whichever comes second finds the first.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "engine/engine.hpp"
#include "lexicon/lexeme.hpp"
#include "support/score.hpp"

namespace espalier::detail {

enum class EdgeId : std::uint32_t {};

class GrowingParse {
 public:
  struct Edge {
    std::uint32_t from;
    std::uint32_t to;    ///< Higher than `from`.
    const Lexeme* word;  ///< Null for silence. It must last until the next `restart`.
    double score;        ///< All but the model's part. On the grid.
  };

  static constexpr std::uint32_t kNoFiller = UINT32_MAX;

  /// The best way from a position to a point that says nothing, or a part of one filler's phrase.
  struct Walk {
    struct Key {
      PositionId origin;
      std::uint32_t point;
      ModelState state;
      std::uint32_t filler = kNoFiller;
      PhraseTrie::Node said = PhraseTrie::kRoot;
      bool operator==(const Key&) const = default;
      std::uint64_t hash() const { return hash_of(raw(origin), point, raw(said)); }
    };
    Key key;
    double score = kImpossible;
    TrailId trail = kNo<TrailId>;
    std::uint32_t edges_done = 0;
    bool is_queued = false;
  };
  enum class WalkId : std::uint32_t {};

  struct Place {
    std::vector<EdgeId> edges;
    std::vector<WalkId> walks;
  };

  explicit GrowingParse(const TableData& table) : engine_(table) {}

  /// Refers to `language` until the next call. The utterance starts at point 0.
  void restart(const ActiveGrammar& grammar, const Weights& weights);
  /// Edges are numbered from 0 as they are added.
  EdgeId add(const Edge& edge);
  /// Parses all that the edges so far allow.
  void run(Meter& meter);
  /// Makes every vertex of the position, so that the stack tells what may follow it.
  void open(PositionId position, Meter& meter);
  /// Ends the input at the point. The sentences are then the engine's roots.
  void end_at(std::uint32_t point, Meter& meter);

  const std::map<std::uint32_t, Place>& places() const { return places_; }
  const Walk& operator[](WalkId walk) const { return walks_[walk]; }
  const Edge& operator[](EdgeId edge) const { return edges_[edge]; }
  /// Appends the edges that a walk or a hypothesis stands for.
  void append_edges(TrailId trail, std::vector<EdgeId>& edges) const;

  const Engine& engine() const { return engine_; }
  const ActiveGrammar& grammar() const { return *grammar_; }
  std::size_t bytes() const;

 private:
  struct Position {
    struct Key {
      std::uint32_t point;
      ModelState state;
      bool operator==(const Key&) const = default;
      std::uint64_t hash() const { return hash_of(point, raw(state)); }
    };
    Key key;
  };
  /// The best score that the engine has been told of for a leaf.
  struct Fed {
    ItemKey key;
    double score = kImpossible;
  };
  enum class FedId : std::uint32_t {};
  struct Trail {
    EdgeId edge;
    TrailId before;
  };

  void queue(WalkId id);
  void go_on(WalkId id, Meter& meter);
  void cross(const Walk& walk, EdgeId id);
  void say_phrases(const Walk& before, const Walk& after, const Lexeme& word);
  void offer(const Walk& walk);
  void feed(const Walk& walk, SymbolId symbol);

  const ActiveGrammar* grammar_ = nullptr;
  Weights weights_;
  Engine engine_;
  IdVector<EdgeId, Edge> edges_;
  std::map<std::uint32_t, Place> places_;
  KeyedVector<PositionId, Position> positions_;
  KeyedVector<WalkId, Walk> walks_;
  KeyedVector<FedId, Fed> fed_;
  IdVector<TrailId, Trail> trails_;
  std::vector<std::pair<std::uint32_t, WalkId>> queued_;  // a heap, lowest point first
};

}  // namespace espalier::detail
