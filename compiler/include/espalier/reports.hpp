// What a table can tell the author of its grammar. docs/reports.md explains each figure and field.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "espalier/export.hpp"
#include "espalier/table.hpp"

namespace espalier {

struct ParseOptions;

struct ReportOptions {
  bool json = false;     ///< One object on one line, in place of text for people.
  std::size_t top = 10;  ///< The length of each ranking.
};

/// Sizes, conflicts with their causes and examples, and where the bytes go.
ESPALIER_API std::string table_report(const Table& table, const ReportOptions& options = {});
/// One state's items and actions. Throws `Error` if there is no such state.
ESPALIER_API std::string state_report(const Table& table, std::size_t state,
                                      const ReportOptions& options = {});
/// The figures, words and rules that differ.
ESPALIER_API std::string difference_report(const Table& before, const Table& after,
                                           const ReportOptions& options = {});
/// The automaton as a Graphviz digraph; or only one state and those next to it.
ESPALIER_API std::string to_dot(const Table& table, std::optional<std::size_t> around = {});

struct GenerateOptions {
  std::uint64_t seed = 0;
  std::optional<std::size_t> max_words;  ///< The default is 40 more than the shortest sentence has.
  std::vector<std::string> active_rules;  ///< Public rules; empty for the grammar's own choice.
};

/// Samples sentences by the rules' weights. A table and a seed give the same ones on any platform.
class ESPALIER_API SentenceGenerator {
 public:
  /// Throws `Error` if the grammar has no sentence that the options allow.
  explicit SentenceGenerator(Table table, const GenerateOptions& options = {});
  /// With the word lists and the context that a parser would have from `parse`.
  SentenceGenerator(const Table& table, const GenerateOptions& options, ParseOptions parse);
  SentenceGenerator(SentenceGenerator&&) noexcept;
  SentenceGenerator& operator=(SentenceGenerator&&) noexcept;
  ~SentenceGenerator();

  std::vector<std::string> next();

 private:
  class Sampler;
  std::unique_ptr<Sampler> sampler_;
};

}  // namespace espalier
