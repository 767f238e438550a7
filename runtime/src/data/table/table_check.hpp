// Checks every index of a table read from a file, so that the engine need check none. A table that
// passes may describe a senseless grammar, but it cannot make a parse crash or loop.
#pragma once

#include "table/table_data.hpp"

namespace espalier::detail {

struct TableFault {
  const char* what;
};

inline void require(bool condition, const char* what) {
  if (!condition) throw TableFault{what};
}

/// Throws `TableFault`.
void check_table(const TableData& table);

}  // namespace espalier::detail
