// The flags that fill `ParseOptions`, in groups that commands share. Those of numbers and switches
// come from the library's table of options.
#pragma once

#include <map>
#include <string>

#include "command_line.hpp"
#include "list_flags.hpp"
#include "named/named_options.hpp"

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
  /// Nothing if the flag was left out.
  std::optional<double> given(const detail::Option& option) const;

 private:
  void add_topic(Command& command, detail::OptionField::Topic topic);

  detail::NamedOptions named_;
  std::map<std::string_view, double> given_;
  std::string model_;
  std::string model_encoding_;
  ListFlags lists_;
  std::string lexicon_;
  std::string lexicon_encoding_;
  bool no_confidence_ = false;
  bool keep_evidence_ = false;
};

}  // namespace espalier::cli
