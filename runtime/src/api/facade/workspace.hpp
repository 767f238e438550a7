// One parse from beginning to end: the searches in their order, and then the judge.
//
// Each part owns its memory, which it keeps for the next parse, and hands on an `Outcome`.
#pragma once

#include "ctc/ctc_decoder.hpp"
#include "facade/exact_search.hpp"
#include "judge/hearing.hpp"
#include "posteriors/confidence.hpp"
#include "repair/repairer.hpp"

namespace espalier::detail {

class Workspace {
 public:
  explicit Workspace(Table table) : core_(std::move(table)) {}

  /// `strategy` may be null.
  Result parse(const Lattice& heard, const ParseOptions& options, Strategy* strategy);
  Result parse(const MatrixView& frames, const Tokens& tokens, const ParseOptions& options);
  std::vector<Warning> check_spelling(const Tokens& tokens, const ParseOptions& options);

  // The steps of a parse of frames, for a stream.
  void begin(const Budget& budget);
  void restart_clock() { core_.meter.restart_clock(); }
  CtcDecoder& frames() { return ctc_; }
  Outcome finish_frames(const Settings& settings);

 private:
  bool is_first_choice(const Settings& settings, const Outcome& outcome);
  void repair(const Lattice& heard, const Settings& settings, Outcome& outcome);
  void judge(const Settings& settings, Outcome& outcome);
  void judge(const Hearing& hearing, const Settings& settings, Outcome& outcome);

  ParserCore core_;
  ExactSearch exact_{core_};
  Repairer repairer_{core_};
  CtcDecoder ctc_{core_};
  Confidence confidence_;
  Listener listener_;
};

}  // namespace espalier::detail
