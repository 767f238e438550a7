// When two sentences mean the same.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "espalier/options.hpp"
#include "espalier/result.hpp"
#include "table/table_data.hpp"

namespace espalier::detail {

class Meanings {
 public:
  /// Refers to the options.
  Meanings(bool grammar_has_tags, const ParseOptions& options);

  /// If so, any two distinct sentences are rivals, and no two trees of one sentence are.
  bool are_words() const { return !grammar_has_tags_ && given_ == nullptr; }
  std::string of(const Sentence& sentence) const;
  /// Whether the caller gave the function, which may then quote words, as a slot does.
  bool are_given() const { return given_ != nullptr; }

 private:
  bool grammar_has_tags_;
  const std::function<std::string(const Sentence&)>* given_;
};

/// The ties that nothing settles. In a grammar of intents the earlier template wins a tie, as it
/// does in Home Assistant. So there only a tie between two entries of a list is left open.
std::vector<Sentence> open_ties(const TableData& table, const Sentence& best,
                                std::vector<Sentence> ties);

}  // namespace espalier::detail
