#include "print/printer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "print/for_people.hpp"

namespace espalier::cli {
namespace {

/// For formats whose fields are parted by white space and have no way to quote it.
std::string field(std::string_view text, std::string_view also_reserved = {}) {
  std::string safe(text.empty() ? "_" : text);
  std::ranges::replace_if(
      safe,
      [&](char byte) {
        return static_cast<unsigned char>(byte) <= ' ' ||
               also_reserved.find(byte) != std::string_view::npos;
      },
      '_');
  return safe;
}

std::string trn_id(const std::string& id) { return "(" + field(id, "()") + ")"; }
std::string json_start(const std::string& id) { return "{\"id\":" + json_string(id) + ","; }
std::string_view first_field(std::string_view line) { return line.substr(0, line.find(' ')); }

std::string to_trn(const Result& result) {
  std::string line;
  for (const Word& word : result.words) line += field(word.text) + ' ';
  return line + trn_id(result.id) + '\n';
}

std::string to_kaldi(const Result& result) {
  std::string line = field(result.id);
  for (const Word& word : result.words) line += ' ' + field(word.text);
  return line + '\n';
}

/// Where the lattice has no times, each word is given a second.
std::string to_ctm(const Result& result) {
  std::string lines;
  double clock = 0;
  for (const Word& word : result.words) {
    const Interval time = word.time.value_or(Interval{clock, clock + 1});
    clock = time.end;
    lines += fmt::format("{} 1 {:.3f} {:.3f} {}", field(result.id), time.start,
                         time.end - time.start, field(word.text));
    lines += word.confidence ? fmt::format(" {:.4f}\n", *word.confidence) : "\n";
  }
  return lines;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool starts_with_key(std::string_view line, const std::string& id) {
  return first_field(line) == field(id);
}

constexpr Layout kTextLayout{
    .belongs_to = [](std::string_view line,
                     const std::string& id) { return line.starts_with(printable(id) + ": "); },
    .continues = [](std::string_view, std::string_view line) { return line.starts_with("  "); },
    .shows_failure =
        [](std::string_view line) {
          return line.ends_with(": error") || contains(line, ": limit");
        }};
constexpr Layout kJsonLayout{
    .belongs_to = [](std::string_view line,
                     const std::string& id) { return line.starts_with(json_start(id)); },
    .shows_failure =
        [](std::string_view line) {
          return contains(line, R"("status":"error")") || contains(line, R"("status":"limit")");
        }};
constexpr Layout kTrnLayout{.belongs_to = [](std::string_view line, const std::string& id) {
  return line.ends_with(trn_id(id));
}};
constexpr Layout kKaldiLayout{.belongs_to = starts_with_key};
constexpr Layout kCtmLayout{
    .belongs_to = starts_with_key,
    .continues = [](std::string_view first,
                    std::string_view line) { return first_field(first) == first_field(line); },
    .may_be_empty = true};

}  // namespace

void add_format_flags(Command& command, OutputFormat& format, bool has_forests) {
  const auto choose = [&format](OutputFormat chosen) {
    return [&format, chosen] {
      if (format != OutputFormat::text && format != chosen) {
        throw usage_error("two output formats are asked for; choose one");
      }
      format = chosen;
    };
  };
  command.heading("Output (by default, for people)");
  command.flag("--json", "One JSON object a line", choose(OutputFormat::json));
  command.flag("--trn", "`words (id)`, for sclite", choose(OutputFormat::trn));
  command.flag("--ctm", "A word a line with its time, for sclite", choose(OutputFormat::ctm));
  command.flag("--kaldi", "`id words`, as in Kaldi's text files", choose(OutputFormat::kaldi));
  if (has_forests) command.flag("--dot", "The forest, for Graphviz", choose(OutputFormat::dot));
}

std::string Printer::print(const Result& result, const Sentence* guess) const {
  if (format == OutputFormat::json) return to_json(result, json) + '\n';
  if (format == OutputFormat::text) return for_people(result, guess, json, palette);
  if (format == OutputFormat::dot) return to_dot(result.forest.value_or(Forest{}), result.id);
  // A transcript cannot mark a sentence as rejected, so it leaves the words out.
  Result refusal;
  refusal.id = result.id;
  const Result& shown = result.status == Status::rejected ? refusal : result;
  if (format == OutputFormat::trn) return to_trn(shown);
  return format == OutputFormat::ctm ? to_ctm(shown) : to_kaldi(shown);
}

std::string Printer::print_error(const std::string& id, const Error& error) const {
  if (format == OutputFormat::json) {
    return json_start(id) +
           R"("status":"error","exact":false,"score":null,"words":[],"tree":null,)"
           R"("confidence":0,"reliability":0,"tags":[],"error":)" +
           json_string(error.what()) + "}\n";
  }
  if (format == OutputFormat::text) {
    return printable(id) + ": " + palette(Palette::Colour::red, "error") + '\n';
  }
  Result nothing;
  nothing.id = id;
  return print(nothing);
}

const Layout* Printer::layout() const {
  switch (format) {
    case OutputFormat::text: return &kTextLayout;
    case OutputFormat::json: return &kJsonLayout;
    case OutputFormat::trn: return &kTrnLayout;
    case OutputFormat::ctm: return &kCtmLayout;
    case OutputFormat::kaldi: return &kKaldiLayout;
    case OutputFormat::dot: break;
  }
  return nullptr;
}

}  // namespace espalier::cli
