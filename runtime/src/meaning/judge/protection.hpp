// The stretches of a sentence that `ParseOptions::protect` names. In a grammar of intents, each
// intent and each slot is a rule of the tree.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "espalier/tree.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

/// The rules that these names stand for in a tree. A list stands for the slots that it fills.
/// Throws `Error` for a name that the table lacks, since a misspelt one would protect nothing.
std::vector<std::string> protected_rules(const TableData& table,
                                         std::span<const std::string> names);

class Protection {
 public:
  Protection(const Tree& tree, std::span<const std::string> rules);

  /// Whether these words overlap a protected stretch. A place with no words does if it is just
  /// before or after one, since what was dropped there may belong to it.
  bool covers(std::uint32_t start, std::uint32_t end) const;

 private:
  std::vector<Tree::Node> stretches_;
};

}  // namespace espalier::detail
