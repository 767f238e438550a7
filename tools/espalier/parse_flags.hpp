// The flags that fill `ParseOptions`, in groups that commands share.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "command_line.hpp"
#include "espalier/options.hpp"
#include "espalier/output.hpp"
#include "list_flags.hpp"

namespace espalier::cli {

class ParseFlags {
 public:
  /// The model and the scales.
  void add_scoring(Command& command);
  /// What decides the best sentence: strategy, budgets, rules, word lists and the fallback.
  void add_search(Command& command);
  /// What to report beside it.
  void add_answers(Command& command);

  /// Loads the model and the word lists, and prints their warnings. Throws `Error`, also if one of
  /// them is the file `output`.
  ParseOptions load(bool prints_confidence, const std::string& output = {}) const;
  /// Warns of slots that the grammar lacks.
  JsonOptions json(const Table& table) const;

 private:
  void add_budget(Command& command);
  void add_recovery(Command& command);
  void add_repair(Command& command);
  JsonOptions asked_for() const;

  ParseOptions options_;
  std::string model_;
  std::string model_encoding_;
  ListFlags lists_;
  bool fallback_ = false;
  FallbackOptions fallback_costs_;
  bool repair_ = false;
  RepairOptions repair_costs_;
  std::string lexicon_;
  std::string lexicon_encoding_;
  std::optional<double> min_reliability_;
  bool no_confidence_ = false;
  bool keep_evidence_ = false;
  ConfidenceOptions confidence_;
  JsonOptions json_;
};

}  // namespace espalier::cli
