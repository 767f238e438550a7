// Files that get named as input by mistake. Any text can be read as sentences, so without this
// they would give a run of `no-parse` and no hint why.
#include <algorithm>
#include <array>
#include <cstdint>
#include <set>

#include "lattice_io/binary.hpp"
#include "lattice_io/sample.hpp"
#include "table/table_file.hpp"
#include "text/numbers.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

using Lines = std::vector<Columns>;

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool some_line(const Lines& lines, std::string_view first, std::size_t columns) {
  return std::ranges::any_of(
      lines, [&](const Columns& line) { return line[0] == first && line.size() == columns; });
}

bool is_binary(std::string_view sample) {
  const auto controls = std::ranges::count_if(
      sample, [](unsigned char c) { return c < '\t' || (c > '\r' && c < '\x1a'); });
  return controls > 2 && static_cast<std::size_t>(controls) > sample.size() / 50;
}

bool is_grammar(std::string_view sample, const Lines& lines) {
  const std::string_view first = lines[0][0];
  if (first.starts_with("#JSGF") || first.starts_with("#ABNF")) return true;
  if (first.starts_with('<') && has(sample, "<grammar")) return true;
  const auto defines = [&](const Columns& line) {
    if (line.size() < 3) return false;
    const bool is_jsgf = line[0] == "public" && line[1].starts_with('<') && line[2] == "=";
    const bool has_quotes = has(sample, " '") || has(sample, " \"");
    return is_jsgf || line[1] == "::=" || (line[1] == "->" && (has_quotes || lines.size() > 20));
  };
  int tries = 4;
  for (const Columns& line : lines) {
    if (line[0].starts_with('#') || line[0].starts_with('%')) continue;
    if (defines(line)) return true;
    if (--tries == 0) break;
  }
  return false;
}

bool is_symbol_table(const Lines& lines) {
  std::set<std::uint64_t> ids;
  for (const Columns& line : lines) {
    if (line.size() != 2 || !to_whole(line[1])) return false;
    ids.insert(*to_whole(line[1]));
  }
  return ids.size() == lines.size() && lines[0][0].starts_with('<') && lines[0][1] == "0";
}

/// "key 172.1 -11.7 | words", or Moses's "0 ||| words ||| features".
bool has_many_scores(const Columns& line) {
  if (line.size() > 3 && line[1] == "|||") return true;
  std::size_t end = 1;
  while (end < line.size() && to_real(line[end])) ++end;
  return end > 2 && end < line.size() && line[end] == "|";
}

/// The length of the row if the line is one of a matrix: numbers, most of them no whole ones.
std::size_t matrix_row(const Columns& line) {
  constexpr std::string_view kMarks = " \t,;[]\"";
  const std::string_view text = line.from(0);
  std::size_t cells = 0;
  std::size_t scores = 0;
  for (std::size_t at = 0; (at = text.find_first_not_of(kMarks, at)) < text.size(); ++cells) {
    const std::string_view cell = text.substr(at, text.find_first_of(kMarks, at) - at);
    at += cell.size();
    if (!to_real(cell) && at < text.size()) return 0;  // The sample may end within the last.
    scores += to_whole(cell) ? 0 : 1;
  }
  return 2 * scores >= cells ? cells : 0;
}

/// Not an automaton, whose lines begin with states, nor an n-best list, whose lines have words.
bool is_narrow_matrix(const Lines& lines) {
  const std::size_t width = matrix_row(lines[0]);
  const auto is_row = [&](const Columns& line) { return matrix_row(line) == width; };
  const auto has_no_state = [](const Columns& line) { return !to_whole(line[0]); };
  return width > 2 && lines.size() > 1 && mostly(lines, is_row) &&
         std::ranges::any_of(lines, has_no_state);
}

/// Lines of a few numbers may be an automaton's arcs, or sentences.
bool is_text_matrix(const Lines& lines) {
  constexpr std::size_t kFewestColumns = 6;
  const bool opens = lines[0].size() <= 2 && lines[0].back().ends_with('[');
  if (opens || lines[0][0].starts_with("[[")) {
    return std::ranges::any_of(lines, matrix_row);
  }
  const auto rows = std::ranges::count_if(
      lines, [](const Columns& line) { return matrix_row(line) >= kFewestColumns; });
  return (rows > 0 && rows + 1 >= std::ssize(lines)) || is_narrow_matrix(lines);
}

/// An array or an object that no reader has claimed. Sentences may start with "[noise]".
bool is_json(std::string_view sample) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t first = sample.find_first_not_of(kBlanks);
  if (first == std::string_view::npos || (sample[first] != '[' && sample[first] != '{'))
    return false;
  const std::string_view rest =
      sample.substr(std::min(sample.find_first_not_of(" \t\r\n[{", first), sample.size()));
  const std::string_view item = rest.substr(0, rest.find_first_of(",] \t\r\n"));
  if (item.starts_with('"') || item.starts_with('\'')) return true;
  const std::string_view whole = sample.substr(first, sample.find_last_not_of(kBlanks) + 1 - first);
  if (whole == "{}" || whole == "[]") return true;
  return to_real(item) && rest.substr(item.size()).starts_with(',');
}

/// "JSON", "XML" or "HTML". Sentences may start with "<s>" or "<unk>", and end with "</s>".
std::string_view markup_kind(std::string_view sample, const Lines& lines) {
  if (is_json(sample)) return "JSON";
  const std::string first = fold_case(lines[0].from(0));
  if (!first.starts_with('<')) return {};
  const std::string name = first.substr(1, first.find_first_of("> \t") - 1);
  if (name == "html" || first.starts_with("<!doctype html")) return "HTML";
  if (name == "?xml" || name == "!doctype" || name.starts_with("!--"))
    return has(sample, "<html") ? "HTML" : "XML";
  const std::string_view tag = std::string_view(first).substr(0, first.find('>'));
  return name != "s" && (has(tag, "=\"") || has(fold_case(sample), "</" + name + ">")) ? "XML" : "";
}

Error matrix_refusal(const std::string& file) {
  return {Error::Kind::unsupported,
          {file},
          "this is a matrix, such as a CTC model gives; reading it takes the model's tokens",
          {"tokens"}};
}

}  // namespace

std::string binary_file(std::string_view sample) {
  using Kind = std::pair<std::string_view, const char*>;
  static constexpr std::array<Kind, 11> kKinds = {{{"RIFF", "audio"},
                                                   {"fLaC", "audio"},
                                                   {"OggS", "audio"},
                                                   {"ID3", "audio"},
                                                   {"NIST_1A", "audio"},
                                                   {"\x89PNG", "an image"},
                                                   {"\xFF\xD8\xFF", "an image"},
                                                   {"\x89HDF", "an HDF5 file"},
                                                   {"\x80\2", "a Python pickle"},
                                                   {"\x80\4", "a Python pickle"},
                                                   {"\x80\5", "a Python pickle"}}};
  if (sample.starts_with(kTableMagic.substr(0, 6))) return "a compiled table";
  if (sample.starts_with("%PDF-")) return "a PDF document";
  if (sample.starts_with("{\\rtf")) return "an RTF document";
  if (!is_binary(sample)) return {};
  const auto kind = std::ranges::find_if(
      kKinds, [&](const Kind& each) { return sample.starts_with(each.first); });
  return kind != kKinds.end() ? kind->second : "binary data";
}

void refuse_binary_matrices(ByteSource& bytes) {
  constexpr std::size_t kFirstNameEnds = 512;
  const std::string_view head = bytes.peek(1);
  if (head.starts_with(kNpyMagic) || holds_kaldi_matrix(head) ||
      (head.starts_with(kZipMagic) && has(head.substr(0, kFirstNameEnds), ".npy"))) {
    throw matrix_refusal(bytes.name());
  }
}

void refuse_foreign_file(std::string_view sample, const std::string& file) {
  const auto refuse_if = [&](bool found, const std::string& message,
                             const std::vector<std::string>& options = {}) {
    if (found) throw Error(Error::Kind::unsupported, {file}, message, options);
  };
  const std::string binary = binary_file(sample);
  refuse_if(binary == "a compiled table",
            "this is a compiled table, where a lattice belongs; name the table first, and once");
  refuse_if(binary == "audio",
            "this is audio; give what a recogniser makes of it: a text, an n-best list, a lattice "
            "or CTC posteriors");
  refuse_if(binary == "binary data",
            "this is binary data of no known lattice format; if it is text, name its encoding",
            {"encoding"});
  refuse_if(!binary.empty(),
            "this is " + binary + "; give a recogniser's own output, or plain text");
  const Lines lines = first_lines(sample);
  if (lines.empty()) return;
  refuse_if(is_grammar(sample, lines),
            "this is a grammar, where a lattice belongs; compile it into a table or, if these are "
            "sentences, name the format",
            {"format=text"});
  refuse_if(some_line(lines, "\\data\\", 1), "this is a language model; give it as that", {"lm"});
  refuse_if(is_symbol_table(lines), "this is a symbol table; give it as that", {"symbols"});
  if (is_text_matrix(lines)) throw matrix_refusal(file);
  const std::string markup(markup_kind(sample, lines));
  refuse_if(!markup.empty(),
            "this is " + markup +
                " of no known recogniser; give its words as plain text or, if these are sentences, "
                "name the format",
            {"format=text"});
  refuse_if(
      some_line(lines, "Frames", 2) && has(sample, "(NODEID WORD"),
      "this is a lattice in Sphinx's own format; have the decoder write SLF, with -outlatfmt htk");
  refuse_if(some_line(lines, "initial", 2) && some_line(lines, "final", 2) &&
                (lines[0][0] == "name" || lines[0][0] == "version"),
            "this is one of SRILM's own lattices; convert it with lattice-tool -write-htk");
  refuse_if(mostly(lines, has_many_scores),
            "this n-best list has several scores a line, and does not say how to weigh them; "
            "rewrite it as lines of `score words`");
}

}  // namespace espalier::detail
