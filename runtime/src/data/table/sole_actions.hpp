// A table's cells as a plain LR parser wants them: one action, or none. The table stores a cell in
// factors, so the latest answers are cached.
#pragma once

#include <vector>

#include "table/table_data.hpp"

namespace espalier::detail {

class SoleActions {
 public:
  /// Both `target` and `head` are `kNo` if the cell is empty or holds a conflict.
  struct Action {
    StateId target = kNo<StateId>;  ///< Of a shift or a goto.
    SymbolId head = kNo<SymbolId>;  ///< This and the rest, of a reduction.
    std::uint32_t length = 0;
    double weight = 0;
  };

  explicit SoleActions(const TableData& table) : table_(table) {}

  /// Valid until the next call.
  const Action& at(StateId state, SymbolId symbol) {
    Cell& cell = cells_[(raw(state) * 37 + raw(symbol)) % kCells];
    if (cell.state != state || cell.symbol != symbol) [[unlikely]] {
      cell = {state, symbol, work_out(state, symbol)};
    }
    return cell.action;
  }

 private:
  static constexpr std::uint32_t kCells = 1024;
  struct Cell {
    StateId state = kNo<StateId>;
    SymbolId symbol{};
    Action action;
  };

  Action work_out(StateId state, SymbolId symbol) const;

  const TableData& table_;
  std::vector<Cell> cells_{kCells};
};

}  // namespace espalier::detail
