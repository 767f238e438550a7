// The options as C, Python and the program set them: by the names of options/option_table.hpp.
#pragma once

#include <atomic>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "espalier/lattice_io.hpp"
#include "espalier/options.hpp"
#include "espalier/output.hpp"
#include "options/option_table.hpp"

namespace espalier::detail {

struct NamedOptions {
  ParseOptions parse;
  JsonOptions json;
  bool shows_meaning = false;
  /// Runs SISR tags. The runtime has no script engine, so whoever links one sets this.
  std::string (*run_scripts)(const Table&, const Sentence&) = nullptr;
  std::shared_ptr<std::atomic<bool>> cancel;

  /// Throws `Error`, and changes nothing, for an unknown name or a value out of range.
  void set(std::string_view name, double value);

  /// `json`, with what the other options add to it.
  JsonOptions shown() const;
  /// With what follows from the options together: above all, that reliability compares the meaning
  /// that is shown. `parse` refers to `cancel`, so keep the whole. Throws `Error`.
  NamedOptions resolved(const Table& table) const;
};

struct OptionField {
  /// Where the program's help lists it. For the last kind the program has flags of its own.
  enum class Topic : std::uint8_t {
    scoring,
    grammar,
    search,
    recovery,
    near_misses,
    answers,
    other
  };

  const Option& option;
  Topic topic;
  void (*set)(NamedOptions& options, double value);
};
std::span<const OptionField> option_fields();

/// These throw `Error`.
SearchStrategy strategy_named(std::string_view name);
ScoreKind score_kind_named(std::string_view name);

}  // namespace espalier::detail
