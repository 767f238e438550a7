#include "espalier/ctc_stream.hpp"

#include <fmt/core.h>

#include "facade/workspace.hpp"
#include "matrix/values.hpp"
#include "support/usage.hpp"

namespace espalier {

using namespace detail;

struct [[gnu::visibility("hidden")]] CtcStream::State {
  State(Table held, Tokens given) : table(std::move(held)), tokens(std::move(given)) {}

  /// Does the step unless a budget has run out. The time budget holds for each call.
  template <class Step>
  void attempt(Step step) {
    workspace.restart_clock();
    if (outcome.limit == nullptr) outcome.within_budget(step);
  }
  void start(std::size_t given_columns) {
    workspace.begin(options->budget);
    attempt([&] { workspace.frames().start(tokens, given_columns, *settings, 1); });
    columns = given_columns;
  }

  Table table;
  Tokens tokens;
  std::unique_ptr<ParseOptions> options;
  std::unique_ptr<Settings> settings;
  Workspace workspace{table};
  std::optional<std::size_t> columns;  // once the utterance has begun
  Outcome outcome;
  Progress progress;
};

CtcStream::CtcStream(Table table, Tokens tokens, ParseOptions options)
    : state_(std::make_unique<State>(std::move(table), std::move(tokens))) {
  set_options(std::move(options));
}
CtcStream::CtcStream(CtcStream&&) noexcept = default;
CtcStream& CtcStream::operator=(CtcStream&&) noexcept = default;
CtcStream::~CtcStream() = default;

void CtcStream::set_options(ParseOptions options) {
  if (state_->columns)
    refuse_usage("an utterance is under way; finish it before changing the options");
  auto held = std::make_unique<ParseOptions>(std::move(options));
  state_->settings =
      std::make_unique<Settings>(Settings::for_frames(Access::data(state_->table), *held));
  state_->options = std::move(held);
}

void CtcStream::push(const MatrixView& frames) {
  if (frames.frames == 0) return;
  check_values(frames);
  if (!state_->columns) state_->start(frames.columns);
  if (frames.columns != state_->columns) {
    refuse_malformed(fmt::format(
        "these frames have {} columns, and the earlier ones had {}; give one model's output",
        frames.columns, state_->columns.value_or(0)));
  }
  state_->attempt([&] { state_->workspace.frames().push(frames); });
}

Progress CtcStream::progress() {
  if (!state_->columns) return {};
  state_->attempt([&] { state_->progress = state_->workspace.frames().progress(); });
  if (state_->outcome.limit != nullptr) state_->progress.limit = state_->outcome.limit;
  return state_->progress;
}

Result CtcStream::finish() {
  State& state = *state_;
  if (!state.columns) state.start(Alphabet::kAnyColumns);
  state.attempt([&] { state.outcome = state.workspace.finish_frames(*state.settings); });
  state.columns.reset();
  state.progress = {};
  return detail::finish(std::exchange(state.outcome, {}), *state.settings);
}

}  // namespace espalier
