// The readers that belong to the program and not to a library.
#include <fcntl.h>

#include <cstdio>
#include <iostream>
#include <sstream>

#include "batch/resume.hpp"
#include "commands/commands.hpp"
#include "espalier/compiler.hpp"
#include "espalier/parser.hpp"
#include "expectations/expectation.hpp"
#include "fuzz/memory_file.hpp"
#include "fuzz/target.hpp"
#include "input/decode.hpp"
#include "scoring/transcripts.hpp"

namespace espalier::fuzz {
namespace {

/// While it lives, the program reads `input` and prints to nowhere.
class Console {
 public:
  explicit Console(const std::string& input = {}) : input_(input) {
    std::fflush(nullptr);
    static const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
  }
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() {
    std::fflush(nullptr);
    std::cin.rdbuf(old_input_);
    dup2(old_output_, STDOUT_FILENO);
    dup2(old_errors_, STDERR_FILENO);
    close(old_output_);
    close(old_errors_);
  }

 private:
  std::stringbuf input_;
  std::streambuf* old_input_ = std::cin.rdbuf(&input_);
  int old_output_ = dup(STDOUT_FILENO);
  int old_errors_ = dup(STDERR_FILENO);
};

const Table& small_table() {
  static const Table table =
      compile_string("#JSGF V1.0; grammar g; public <s> = <s> <s> | a [b] | <n>; public <n> = c;")
          .table;
  return table;
}

/// What `score` and `tune` compare results with.
const Target kReferences("references", [](std::string_view bytes) {
  const auto format = static_cast<cli::TranscriptFile::Format>(Choices(bytes).next(6));
  cli::TranscriptFile{MemoryFile(bytes).path(), format}.read();
});

/// The sentence files of `test`.
const Target kExpectations("expectations", [](std::string_view bytes) {
  const std::string text = detail::decode_text(std::string(bytes), "fuzz");
  std::string_view rest = text;
  const auto expectation = cli::Expectation::read(detail::take_line(rest));
  if (!expectation) return;
  static Parser parser(small_table());
  expectation->fault_in(
      parser.parse(Lattice::from_sentence(expectation->sentence),
                   {.budget = {.actions = 500}, .count = true, .verbatim = true}));
});

/// --list and --scp. The files that they name are looked for, but never opened.
const Target kLists("lists", [](std::string_view bytes) {
  using Kind = cli::InputFlags::Kind;
  const Kind kind = Choices(bytes).among({Kind::script, Kind::list});
  const MemoryFile list(bytes);
  const Console console;
  cli::InputFlags flags;
  flags.arguments = {{kind, list.path()}};
  cli::InputList(flags, "").count();
});

/// The output of an earlier run, as --resume finds it.
const Target kResume("resume", [](std::string_view bytes) {
  using Format = cli::OutputFormat;
  const cli::Printer printer{
      Choices(bytes).among({Format::json, Format::trn, Format::ctm, Format::kaldi, Format::text})};
  if (printer.layout() == nullptr) return;
  const MemoryFile output(bytes);
  const MemoryFile sentences("a\nb\nc\n");
  cli::InputFlags flags;
  flags.read.format = "text";
  flags.arguments = {{cli::InputFlags::Kind::path, sentences.path()}};
  cli::Sources sources(flags, "");
  cli::Tally tally;
  require(cli::skip_finished(output.path(), *printer.layout(), sources, tally) <= bytes.size(),
          "no more is kept than was there");
});

/// The lines that `incremental` obeys. A slash stands for a word list, so no other path has one.
const Target kIncremental("incremental", [](std::string_view bytes) {
  static const MemoryFile table(small_table().to_bytes());
  static const MemoryFile list("d\ne f\n");
  Choices choices(bytes);
  const std::string table_path = table.path();
  std::vector<const char*> arguments = {"espalier", "incremental", table_path.c_str(),
                                        "--max-actions=2000"};
  for (const char* flag : {"--json", "--progress"}) {
    if (choices.next(2) == 1) arguments.push_back(flag);
  }
  std::string input;
  for (const char byte : bytes) input += byte == '/' ? list.path() : std::string(1, byte);
  const Console console(input);
  cli::CommandLine command_line(static_cast<int>(arguments.size()), arguments.data());
  cli::add_incremental(command_line);
  try {
    command_line.run();
  } catch (const Error& error) {
    require(false, error.what());
  }
});

}  // namespace
}  // namespace espalier::fuzz
