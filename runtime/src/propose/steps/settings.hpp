// All of a parse's options, checked once and put in the table's terms.
#pragma once

#include "lists/values.hpp"
#include "parser/search_settings.hpp"

namespace espalier::detail {

struct Settings : SearchSettings {
  /// Throws `Error` for whatever makes no sense. Refers to the options.
  Settings(const TableData& table, const ParseOptions& given, const Scales& header);
  /// The same, and refuses what a matrix of posteriors cannot give.
  static Settings for_frames(const TableData& table, const ParseOptions& given);

  bool needs_reliability() const { return options->reliability || least_reliability > 0; }
  Twins add_values(Sentence& sentence) const {
    return detail::add_values(grammar, situation, sentence);
  }

  const ParseOptions* options;
  Situation situation;
  std::vector<std::string> protect;  ///< As rules of a tree.
  double least_reliability = 0;
};

}  // namespace espalier::detail
