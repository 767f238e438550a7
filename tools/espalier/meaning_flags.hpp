// --meaning and --slot for commands that compare meanings but do not print them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "espalier/result.hpp"
#include "espalier/table.hpp"

namespace espalier::cli {

class MeaningFlags {
 public:
  void add_to(Command& command);
  bool any() const { return meaning_ || !slots_.empty(); }
  /// For `ReliabilityOptions::meaning`. Warns of slots that the grammar lacks, and throws `Error`.
  std::function<std::string(const Sentence&)> load(const Table& table) const;

 private:
  bool meaning_ = false;
  std::vector<std::string> slots_;
};

}  // namespace espalier::cli
