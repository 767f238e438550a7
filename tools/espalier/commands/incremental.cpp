#include "espalier/incremental.hpp"

#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "commands/commands.hpp"
#include "meaning.hpp"
#include "output.hpp"
#include "output/json_writer.hpp"
#include "parse_flags.hpp"
#include "print/for_people.hpp"
#include "print/printer.hpp"
#include "table_argument.hpp"
#include "text/unicode.hpp"

namespace espalier::cli {
namespace {

struct IncrementalArguments {
  std::string table;
  ParseFlags parse;
  OutputFormat format = OutputFormat::text;
  bool progress = false;
  bool meaning = false;
};

using Fields = std::vector<std::string_view>;

Fields fields_of(std::string_view line) {
  constexpr std::string_view kSpace = " \t\r";
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  Fields fields;
  for (std::size_t at = 0; (at = line.find_first_not_of(kSpace, at)) < line.size();) {
    at += fields.emplace_back(line.substr(at, line.find_first_of(kSpace, at) - at)).size();
  }
  return fields;
}

std::string progress_as_json(const std::string& id, const Progress& progress) {
  detail::JsonWriter json;
  const auto word = [&](const std::string& text) { json.string(text); };
  json.object([&] {
    json.key("id").string(id);
    json.key("status").string("progress");
    json.key("point").number(progress.point);
    json.key("prefix").array(progress.prefix, word);
    json.key("score").number(progress.score);
    json.key("complete").boolean(progress.complete);
    json.key("next").array(progress.next, word);
    json.key("exact").boolean(progress.exact);
    if (!progress.limit.empty()) json.key("limit").string(progress.limit);
  });
  return json.finish() + '\n';
}

std::string progress_for_people(const std::string& id, const Progress& progress) {
  std::string prefix;
  for (const std::string& word : progress.prefix) prefix += ' ' + printable(word);
  return fmt::format("{} at {}:{}{}; next: {}{}\n", printable(id), progress.point,
                     prefix.empty() ? " (no words)" : prefix,
                     progress.complete ? " (complete)" : "",
                     progress.next.empty() ? "nothing" : some_of(progress.next),
                     progress.limit.empty() ? "" : "; limit (" + progress.limit + ")");
}

/// Carries out the lines of the input, and answers each before it reads the next.
class Conversation {
 public:
  Conversation(const Table& table, ParseOptions options, Printer printer, bool tells_progress)
      : options_(std::move(options)),
        parser_(table, options_),
        printer_(std::move(printer)),
        tells_progress_(tells_progress) {}

  Exit run() {
    for (std::uint32_t number = 1; std::getline(std::cin, line_); ++number) {
      try {
        obey(fields_of(line_));
      } catch (const Error& error) {
        if (error.kind() == Error::Kind::io) throw;
        tell(message_for(error.at({"<stdin>", number, column_})));
        exit_ = Exit::some_failed;
      }
    }
    if (std::ferror(stdin) != 0) throw Error(Error::Kind::io, {"<stdin>"}, "cannot be read");
    if (is_under_way_) finish(std::nullopt);
    return exit_;
  }

 private:
  void obey(const Fields& fields) {
    column_ = 1;
    if (fields.empty() || fields[0].starts_with('#')) return;
    if (fields[0] == "?" && fields.size() == 1) return tell_progress();
    if (fields[0] == "end" && fields.size() <= 2) {
      return finish(fields.size() == 2 ? std::optional(point(fields[1])) : std::nullopt);
    }
    if (fields[0] == "id" && fields.size() == 2) {
      id_ = fields[1];
      return;
    }
    if (fields[0] == "rules" || (fields[0] == "words" && fields.size() > 1))
      return change_grammar(fields);
    if (fields.size() < 3 || fields.size() == 6 || fields.size() > 7) {
      throw usage_error(
          "expected `FROM TO WORD [ACOUSTIC [LANGUAGE [START END]]]`, `?`, `end [POINT]`, `id "
          "NAME`, `rules [NAME...]` or `words SYMBOL [FILE]`");
    }
    Hypothesis hypothesis{point(fields[0]), point(fields[1]), std::string(fields[2])};
    if (fields.size() > 3) hypothesis.acoustic = to_number(at(fields[3]));
    if (fields.size() > 4) hypothesis.language = to_number(at(fields[4]));
    if (fields.size() > 5) hypothesis.time = {to_number(at(fields[5])), to_number(at(fields[6]))};
    column_ = 1;
    parser_.add(hypothesis);
    is_under_way_ = true;
    if (tells_progress_) tell_progress();
  }

  void change_grammar(const Fields& fields) {
    ParseOptions changed = options_;
    if (fields[0] == "rules") {
      changed.active_rules.assign(fields.begin() + 1, fields.end());
    } else if (fields.size() == 2) {
      changed.words.erase(std::string(fields[1]));
    } else {
      const std::string file(at(fields[2]).begin(), fields.back().end());
      if (is_standard_stream(file)) throw usage_error("standard input is in use; name a file");
      try {
        changed.words.insert_or_assign(std::string(fields[1]), WordList::load(file));
      } catch (const Error& error) {
        throw usage_error(error.what());  // it costs this line, not the stream
      }
    }
    parser_.set_options(changed);
    options_ = std::move(changed);
  }

  /// Makes a message point at the field.
  std::string_view at(std::string_view field) {
    column_ = 1;
    for (const char* byte = line_.data(); byte < field.data(); ++byte) {
      if (!detail::continues_character(*byte)) ++column_;
    }
    return field;
  }
  std::uint32_t point(std::string_view field) {
    return static_cast<std::uint32_t>(to_count(at(field), {0, UINT32_MAX}));
  }

  void tell_progress() {
    const Progress progress = parser_.progress();
    if (printer_.format == OutputFormat::json) return print(progress_as_json(id_, progress));
    const std::string text = progress_for_people(id_, progress);
    printer_.format == OutputFormat::text ? print(text) : tell(text);  // no place in a transcript
  }

  void finish(std::optional<std::uint32_t> end) {
    Result result = parser_.finish(end);
    result.id = std::exchange(id_, std::to_string(++finished_ + 1));
    is_under_way_ = false;
    if (result.status == Status::limit) exit_ = Exit::some_failed;
    for (Warning warning : result.warnings) {
      warning.location = {result.id};
      tell(message_for(warning));
    }
    print(printed(result));
  }

  /// A script that fails costs its utterance, which still gets its answer.
  std::string printed(const Result& result) {
    try {
      return printer_.print(result);
    } catch (const Error& error) {
      tell(message_for(error.at({result.id})));
      exit_ = Exit::some_failed;
      return printer_.print_error(result.id, error);
    }
  }

  ParseOptions options_;
  IncrementalParser parser_;
  Printer printer_;
  bool tells_progress_;
  std::string line_;
  std::uint32_t column_ = 1;
  std::string id_ = "1";
  std::uint64_t finished_ = 0;
  bool is_under_way_ = false;
  Exit exit_ = Exit::success;
};

Exit run(const IncrementalArguments& arguments) {
  const Table table = load_table(arguments.table);
  ParseOptions options = arguments.parse.load(prints_confidence(arguments.format));
  JsonOptions json = arguments.parse.json(table);
  if (arguments.meaning) add_meaning(table, arguments.format, json);
  if (options.reliability) options.reliability->meaning = meaning_shown(json);
  const Printer printer{arguments.format, json, Palette::for_output()};
  return Conversation(table, std::move(options), printer, arguments.progress).run();
}

}  // namespace

void add_incremental(CommandLine& command_line) {
  Command& command = command_line.add(
      "incremental", "Parse word hypotheses from standard input as they come",
      "printf '0 1 turn -3.5\\n1 2 on -2\\n?\\nend\\n' | espalier incremental commands.table\n\n"
      "Lines of input:\n"
      "  FROM TO WORD [ACOUSTIC [LANGUAGE [START END]]]   a hypothesis, in any order\n"
      "  ?             print the best prefix, whether it is complete, and the next words\n"
      "  end [POINT]   finish the utterance and print its result\n"
      "  id NAME       name the utterance\n"
      "  rules [NAME...]       change the active rules\n"
      "  words SYMBOL [FILE]   change a symbol's word list");
  auto& arguments = command.arguments<IncrementalArguments>();
  command.positional("TABLE", kTableHelp, text_into(arguments.table));
  command.flag("--progress", "Print the progress after every hypothesis", arguments.progress);
  add_format_flags(command, arguments.format, false);
  arguments.parse.add_answers(command);
  command.flag("--meaning", kMeaningHelp, arguments.meaning);
  arguments.parse.add_scoring(command);
  arguments.parse.add_search(command);
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
