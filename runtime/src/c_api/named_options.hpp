// The options that C and Python set by name. The names are those of the program's flags.
#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <string_view>

#include "espalier/lattice_io.hpp"
#include "espalier/options.hpp"
#include "espalier/output.hpp"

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

  /// With what follows from the options together: above all, that reliability compares the meaning
  /// that is shown. `parse` refers to `cancel`, so keep the whole. Throws `Error`.
  NamedOptions resolved(const Table& table) const;
};

/// These throw `Error`.
SearchStrategy strategy_named(std::string_view name);
ScoreKind score_kind_named(std::string_view name);

}  // namespace espalier::detail
