// What the commands that go through many lattices have in common.
#pragma once

#include <functional>
#include <string>

#include "batch/inputs.hpp"
#include "batch/pipeline.hpp"
#include "command_line.hpp"
#include "print/printer.hpp"

namespace espalier::cli {

void add_jobs_flag(Command& command, std::size_t& threads);

struct BatchFlags {
  /// Those of `inputs` are declared apart, since their place among the others matters.
  void add_to(Command& command);

  InputFlags inputs;
  std::string output;
  std::size_t threads = 1;
  Shard shard;
  bool resume = false;
  bool quiet = false;
};

struct Job {
  /// Handles a lattice. An `Error` costs only that utterance, unless it is one of usage.
  using Handler = std::function<Report(const std::string& id, const Lattice& lattice)>;
  using MatrixHandler = std::function<Report(const std::string& id, const Matrix& matrix)>;

  std::function<Handler()> make_handler;  ///< Called once on each thread.
  /// Marks the utterances that fail, and finds them all again for --resume. If it is null, a
  /// failure prints nothing and the output cannot be resumed.
  const Printer* printer = nullptr;
  std::string_view success;  ///< The tally's word for an utterance that went well.
  /// In place of `make_handler` under --tokens. Empty if the command takes no matrices.
  std::function<MatrixHandler()> make_matrix_handler;
};

/// The text, with the result's status and warnings.
Report report_of(const Result& result, std::string text);

Exit run_batch(const BatchFlags& flags, const Job& job);

}  // namespace espalier::cli
