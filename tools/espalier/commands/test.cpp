#include <fmt/core.h>

#include <sstream>

#include "commands/commands.hpp"
#include "espalier/parser.hpp"
#include "espalier/text.hpp"
#include "expectations/expectation.hpp"
#include "output.hpp"
#include "parse_flags.hpp"
#include "table_argument.hpp"

namespace espalier::cli {
namespace {

struct TestArguments {
  std::string table;
  std::vector<std::string> files;
  std::string encoding;
  ParseFlags parse;
};

class Tester {
 public:
  Tester(Table table, ParseOptions options)
      : parser_(std::move(table)), options_(std::move(options)) {}

  void test_file(const std::string& path, const std::string& encoding) {
    std::istringstream lines(read_text(path, encoding));
    const std::uint64_t before = passed_ + failed_;
    std::uint32_t number = 0;
    for (std::string line; std::getline(lines, line);) test_line(line, {path, ++number});
    if (passed_ + failed_ == before) {
      throw Error(Error::Kind::malformed, {path},
                  "there is nothing to test; write a sentence a line, such as `1 : turn it on`");
    }
  }

  Exit finish() const {
    print(fmt::format("{}: {} passed, {} failed\n", counted(passed_ + failed_, "sentence"), passed_,
                      failed_));
    return failed_ == 0 ? Exit::success : Exit::some_failed;
  }

 private:
  void test_line(const std::string& line, const Location& place) {
    std::optional<Expectation> expectation;
    try {
      expectation = Expectation::read(line);
    } catch (const Error& error) {
      return fail(place, error.message());
    }
    if (!expectation) return;
    options_.count = expectation->kind == Expectation::Kind::count;
    options_.explain = expectation->kind != Expectation::Kind::no_parse;
    const Result result = parser_.parse(Lattice::from_sentence(expectation->sentence), options_);
    if (const auto fault = expectation->fault_in(result)) {
      fail(place, fmt::format("\"{}\": {}", expectation->sentence, *fault));
    } else {
      ++passed_;
    }
  }

  void fail(const Location& place, const std::string& why) {
    ++failed_;
    print(printable(fmt::format("{}:{}: {}", place.file, place.line, why)) + '\n');
  }

  Parser parser_;
  ParseOptions options_;
  std::uint64_t passed_ = 0;
  std::uint64_t failed_ = 0;
};

Exit run(const TestArguments& arguments) {
  if (arguments.files.empty())
    throw usage_error("name a file of sentences, or - for standard input");
  Tester tester(load_table(arguments.table), arguments.parse.load(false));
  for (const std::string& file : arguments.files) tester.test_file(file, arguments.encoding);
  return tester.finish();
}

}  // namespace

void add_test(CommandLine& command_line) {
  Command& command =
      command_line.add("test", "Check a grammar against sentences with expected counts or trees",
                       "espalier test commands.table commands.test");
  auto& arguments = command.arguments<TestArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.positionals("FILE", "Lines of `words`, `COUNT : words` or `(TREE)`; - for standard input",
                      append_to(arguments.files));
  command.option("--encoding", "NAME", "The files' encoding (default: detected)",
                 text_into(arguments.encoding));
  arguments.parse.add_search(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
