// What the searches of one parser share: the table, the budget, the GLR decoder and the prefix
// automaton. Each search restarts the decoder for itself, and none reads what another left in it.
#pragma once

#include "espalier/table.hpp"
#include "prefix/prefix_automaton.hpp"
#include "search/best_parse.hpp"
#include "support/access.hpp"

namespace espalier::detail {

struct GlrCore {
  explicit GlrCore(Table given) : held(std::move(given)) {}
  GlrCore(const GlrCore&) = delete;  // the members refer to each other
  GlrCore& operator=(const GlrCore&) = delete;

  /// What an earlier parse left must not count against the new budget. `other_bytes` is the memory
  /// of the searches. Returns whether the automaton has lost its states.
  template <class Bytes>
  bool begin(const Budget& budget, Bytes other_bytes) {
    decoder.clear();
    best_parse.clear();
    meter = Meter(budget, [this, other_bytes] { return bytes() + other_bytes(); });
    return automaton.trim(budget);
  }
  std::size_t bytes() const { return decoder.bytes() + best_parse.bytes() + automaton.bytes(); }

  const Table held;
  const TableData& table = Access::data(held);
  Meter meter;
  Decoder decoder{table, meter};
  BestParse best_parse{decoder};
  PrefixAutomaton automaton{table};
};

}  // namespace espalier::detail
