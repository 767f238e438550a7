// Another source, intersected with the grammar's viable prefixes: it gives only the words that the
// parser expects, and keeps paths apart unless the grammar gives them the same future.
//
// Where positions merge paths, A* credits an arc with the best way into its position, even if only
// a worse way can take it. That is harmless in an exact search, but misleads one that prunes. Here
// every way into a position can take every arc out of it.
#pragma once

#include "prefix/prefix_automaton.hpp"
#include "source/word_source.hpp"

namespace espalier::detail {

class ViableSource final : public WordSource {
 public:
  /// Refers to its arguments. The automaton must be in use for the grammar.
  ViableSource(WordSource& inner, PrefixAutomaton& automaton, Meter& meter)
      : inner_(inner), automaton_(automaton), meter_(meter) {
    inner_states_.find_or_add(inner.start());
  }

  SourceState start() const override { return {0, 0, raw(PrefixAutomaton::kStart)}; }
  double bound() override { return inner_.bound(); }
  double expand(SourceState from, CostRange range, std::vector<WordArc>& arcs) override {
    const auto first = std::ssize(arcs);
    const double held_back = inner_.expand(inner_states_[InnerId{from.first}].key, range, arcs);
    const PrefixId prefix{from.second};
    const ConstBits expected = automaton_.expected(prefix, meter_);
    const auto is_unexpected = [&](const WordArc& arc) {
      return !test_bit(expected.data(), raw(arc.symbol));
    };
    arcs.erase(std::remove_if(arcs.begin() + first, arcs.end(), is_unexpected), arcs.end());
    for (WordArc& arc : std::span(arcs).subspan(first)) {
      const bool ends = arc.symbol == automaton_.grammar().table->end();
      const PrefixId next =
          ends ? PrefixAutomaton::kStart : automaton_.next(prefix, arc.symbol, meter_);
      arc.to = {arc.to.rank, raw(inner_states_.find_or_add(arc.to).id), raw(next)};
    }
    return held_back;
  }
  void trace(TraceId trace, std::vector<std::string_view>& words) const override {
    inner_.trace(trace, words);
  }
  Sentence sentence(std::span<const TraceId> path) const override { return inner_.sentence(path); }
  std::uint32_t place_of(std::uint32_t rank) const override { return inner_.place_of(rank); }
  std::size_t size() const override { return inner_.size(); }

 private:
  enum class InnerId : std::uint32_t {};
  struct Inner {
    SourceState key;
  };

  WordSource& inner_;
  PrefixAutomaton& automaton_;
  Meter& meter_;
  KeyedVector<InnerId, Inner> inner_states_;
};

}  // namespace espalier::detail
