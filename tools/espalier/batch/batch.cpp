#include "batch/batch.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <thread>
#include <unordered_set>

#include "batch/resume.hpp"
#include "batch/tally.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

constexpr double kMostThreads = 1024;
constexpr double kMostShards = 1e6;
constexpr std::chrono::milliseconds kFlushInterval{100};

Shard to_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw usage_error("'" + text + "' is not of the form K/N");
  const std::uint64_t count = to_count(text.substr(slash + 1), {1, kMostShards});
  return {to_count(text.substr(0, slash), {1, static_cast<double>(count)}), count};
}

/// One thread's. It has only the one that the inputs call for.
struct Handlers {
  Job::Handler lattice;
  Job::MatrixHandler matrix;
};

Report handle(const Job& job, const Handlers& handlers, Utterance utterance) {
  const auto failure = [&](const Error& error) {
    std::string text =
        job.printer != nullptr ? job.printer->print_error(utterance.id, with_flags(error)) : "";
    return Report{std::nullopt, std::move(text), {message_for(error)}};
  };
  if (utterance.error) return failure(*utterance.error);
  try {
    if (utterance.matrix) return handlers.matrix(utterance.id, *utterance.matrix);
    return utterance.lattice ? handlers.lattice(utterance.id, *utterance.lattice) : Report{};
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::usage) throw;
    return failure(
        {error.kind(), {utterance.path}, utterance.id + ": " + error.what(), error.options()});
  } catch (const std::bad_alloc&) {
    return failure({Error::Kind::too_large,
                    {utterance.path},
                    utterance.id + ": out of memory; --max-memory ends a search sooner"});
  } catch (const std::length_error&) {
    return failure({Error::Kind::too_large, {utterance.path}, utterance.id + ": too large"});
  }
}

/// Takes the reports, in order, to the output, the tally and standard error.
class Recorder {
 public:
  Recorder(const BatchFlags& flags, std::uint64_t kept_bytes, Tally& tally,
           std::optional<ProgressBar>& bar)
      : output_(flags.output, kept_bytes),
        tally_(tally),
        bar_(bar),
        quiet_(flags.quiet),
        watched_(is_standard_stream(flags.output) && isatty(STDOUT_FILENO) != 0) {}

  void record(const Report& report, bool live) {
    tally_.add(report.status);
    for (const std::string& message : report.messages) {
      if (report.status && (quiet_ || !is_news(message))) continue;
      if (bar_) bar_->erase();
      tell(message);
    }
    output_.write(report.text);
    if (const Clock::time_point now = Clock::now(); live || watched_ || now >= next_flush_) {
      output_.flush();
      next_flush_ = now + kFlushInterval;
    }
    if (bar_) bar_->update(tally_.count());
  }

  void finish() { output_.finish(); }

 private:
  /// A warning about the model or the grammar would otherwise come with every utterance.
  bool is_news(const std::string& message) {
    constexpr std::size_t kRemembered = 4096;
    if (told_.size() == kRemembered) told_.clear();
    return told_.insert(message).second;
  }

  Output output_;
  Tally& tally_;
  std::optional<ProgressBar>& bar_;
  bool quiet_;
  bool watched_;
  Clock::time_point next_flush_;
  std::unordered_set<std::string> told_;
};

/// Results that scroll past on the terminal show the progress themselves.
bool wants_bar(const BatchFlags& flags) {
  return !flags.quiet && isatty(STDERR_FILENO) != 0 &&
         (!is_standard_stream(flags.output) || isatty(STDOUT_FILENO) == 0);
}

}  // namespace

void add_jobs_flag(Command& command, std::size_t& threads) {
  command.option("-j,--jobs", "N", "Threads; 0 for one a processor (default 1)",
                 [&threads](const std::string& text) {
                   threads = to_count(text, {0, kMostThreads});
                   if (threads == 0) threads = std::max(1U, std::thread::hardware_concurrency());
                 });
}

void BatchFlags::add_to(Command& command) {
  command.heading("Batches");
  command.option("-o,--output", "FILE", "Write here, not to standard output", text_into(output));
  command.flag("--resume", "Finish the file that a killed run of this command left", resume);
  add_jobs_flag(command, threads);
  command.option("--shard", "K/N", "Do only part K of N, from 1; the outputs concatenate",
                 [this](const std::string& text) { shard = to_shard(text); });
  command.flag("-q,--quiet", "No progress bar, tally or warnings about utterances", quiet);
}

Report report_of(const Result& result, std::string text) {
  Report report{result.status, std::move(text)};
  for (const Warning& warning : result.warnings) report.messages.push_back(message_for(warning));
  return report;
}

Exit run_batch(const BatchFlags& flags, const Job& job) {
  if (flags.resume && is_standard_stream(flags.output)) throw usage_error("--resume needs -o FILE");
  if (flags.inputs.has_tokens() && !job.make_matrix_handler) {
    throw usage_error(
        "this command takes no matrices, so leave out --tokens; `espalier parse` takes them");
  }
  const Layout* layout = job.printer != nullptr ? job.printer->layout() : nullptr;
  if (flags.resume && layout == nullptr) {
    throw usage_error("--resume cannot finish a file in this format; run the command afresh");
  }
  const Clock::time_point start = Clock::now();
  Sources sources(flags.inputs, flags.output, flags.shard);
  const std::uint64_t files = wants_bar(flags) ? sources.count() : 0;
  Tally tally;
  const std::uint64_t kept =
      flags.resume ? skip_finished(flags.output, *layout, sources, tally) : 0;

  std::optional<ProgressBar> bar;
  if (wants_bar(flags)) bar.emplace(files - std::min(files, sources.ended()));
  Recorder recorder(flags, kept, tally, bar);
  const auto make_worker = [&]() -> Worker {
    Handlers made = flags.inputs.has_tokens() ? Handlers{{}, job.make_matrix_handler()}
                                              : Handlers{job.make_handler()};
    return [&job, handlers = std::move(made)](Utterance utterance) {
      return handle(job, handlers, std::move(utterance));
    };
  };
  const auto record = [&](const Report& report, bool live) { recorder.record(report, live); };
  const auto source_ended = [&] {
    if (bar) bar->file_ended();
  };
  run_pipeline(sources, flags.threads, make_worker, {record, source_ended});
  recorder.finish();
  bar.reset();

  if (!flags.quiet && (tally.count() != 1 || flags.resume)) {
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    tell(fmt::format("{} ({:.2f} s)\n", tally.summary(job.success), elapsed.count()));
  }
  return tally.exit_code();
}

}  // namespace espalier::cli
