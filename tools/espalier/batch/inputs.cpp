#include "batch/inputs.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "espalier/text.hpp"
#include "options/option_table.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

namespace fs = std::filesystem;
using Kind = InputFlags::Kind;

constexpr std::string_view kBlanks = " \t\r";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

/// Understands Kaldi's specifiers, such as "scp:" and "ark,s,cs:", whose options say nothing that
/// the content does not.
InputFlags::Argument classify(const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string options = "," + text.substr(0, colon) + ",";
  const bool is_script = options.find(",scp,") != std::string::npos;
  std::error_code absent;
  if (colon == std::string::npos || (!is_script && options.find(",ark,") == std::string::npos) ||
      fs::exists(text, absent)) {
    return {text.ends_with(".scp") ? Kind::script : Kind::path, text};
  }
  const std::string_view name = trimmed(std::string_view(text).substr(colon + 1));
  if (name.ends_with('|')) {
    throw usage_error(
        "commands are not run; pipe this one's output to standard input, and name that as -");
  }
  return {is_script ? Kind::script : Kind::path, std::string(name)};
}

bool matches(const fs::path& file, const std::vector<std::string>& patterns) {
  return std::ranges::any_of(patterns, [name = file.filename()](const std::string& pattern) {
    return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
  });
}

/// Sorted by their bytes, so that every machine takes them in one order. Links to folders are
/// followed, unless they lead back to a folder on their own path.
std::vector<std::string> files_under(const std::string& folder) {
  const auto leads_back = [&folder](const fs::path& link) {
    for (fs::path above = link.parent_path();; above = above.parent_path()) {
      if (fs::equivalent(above, link)) return true;
      if (above.native().size() <= folder.size()) return false;
    }
  };
  std::vector<std::string> files;
  try {
    fs::recursive_directory_iterator entry(folder, fs::directory_options::follow_directory_symlink);
    for (const fs::recursive_directory_iterator end; entry != end; ++entry) {
      std::error_code dangling;
      const bool is_hidden = entry->path().filename().native().starts_with('.');
      if (!is_hidden && !entry->is_directory(dangling)) {
        files.push_back(entry->path().string());
        entry.disable_recursion_pending();
      } else if (is_hidden || leads_back(entry->path())) {
        entry.disable_recursion_pending();
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw Error(Error::Kind::io, {folder}, "cannot list the folder: " + error.code().message());
  }
  std::ranges::sort(files);
  return files;
}

/// In small letters, with no folder and no ".gz".
std::string plain_name(std::string_view path) {
  std::string name(path.substr(path.rfind('/') + 1));
  for (char& byte : name) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name;
}

bool has_suffix(std::string_view name, std::initializer_list<std::string_view> suffixes) {
  return std::ranges::any_of(suffixes,
                             [name](std::string_view suffix) { return name.ends_with(suffix); });
}

bool is_named_like_a_lattice(std::string_view path) {
  const std::string name = plain_name(path);
  // Kaldi numbers its archives lat.1.gz and so on, and keeps lat.1.scp beside them.
  return has_suffix(name, {".slf", ".lat", ".htk", ".ark", ".fst", ".fst.txt", ".mesh", ".plf"}) ||
         (name.starts_with("lat.") && name.find_first_not_of("0123456789", 4) == std::string::npos);
}

bool is_named_like_a_matrix(std::string_view path) {
  return has_suffix(plain_name(path), {".npy", ".npz", ".ark"});
}

/// Folders of lattices or matrices tend to hold transcripts and logs as well.
std::vector<std::string> inputs_under(const std::string& folder, const InputFlags& flags) {
  std::vector<std::string> files = files_under(folder);
  const fs::path table = flags.has_tokens() ? fs::path(flags.tokens_path) : flags.read.symbols;
  std::erase_if(files, [&](const std::string& file) {
    std::error_code absent;
    return (!table.empty() && fs::equivalent(file, table, absent)) ||
           (!flags.patterns.empty() && !matches(file, flags.patterns));
  });
  if (files.empty()) throw Error(Error::Kind::usage, {folder}, "the folder has no file to read");
  const auto is_usual = flags.has_tokens() ? is_named_like_a_matrix : is_named_like_a_lattice;
  if (!flags.patterns.empty() || std::ranges::none_of(files, is_usual)) return files;
  if (const auto others = std::erase_if(files, std::not_fn(is_usual)); others > 0) {
    const std::string kind = flags.has_tokens() ? "matrix" : "lattice";
    tell(message_for(Warning{{folder},
                             "not-a-" + kind,
                             "passing over " + counted(others, "file") + " not named like a " +
                                 kind + "; --match '*' takes every file"}));
  }
  return files;
}

/// Names are bytes, which decoding could change; so a list is decoded only if it starts like gzip,
/// UTF-16 or a byte-order mark, or has no line feeds.
std::unique_ptr<std::istream> open_list(const std::string& path) {
  constexpr std::streamsize kSampleBytes = 4096;
  std::error_code absent;
  if (path != "-" && fs::is_regular_file(path, absent)) {
    auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
    std::string start(kSampleBytes, '\0');
    file->read(start.data(), kSampleBytes);
    start.resize(file->gcount());
    if (start.find('\n') != std::string::npos && start.find('\0') == std::string::npos &&
        start[0] >= '\t' && start[0] <= '~' && start[0] != '\x1f') {
      file->clear();
      file->seekg(0);
      return file;
    }
  }
  return std::make_unique<std::istringstream>(read_text(path));
}

std::string from_latin1(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes) {
    if (byte >= 0x80) text += static_cast<char>(0xC0 | byte >> 6);
    text += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return text;
}

/// As in Kaldi, a name is relative to the working folder; failing that, to the list's own. Failing
/// both, it is tried without the quotes, backslashes and code page of a list made on Windows.
std::string locate(std::string_view name, const std::string& list) {
  const bool is_quoted = name.size() > 2 && name.starts_with('"') && name.ends_with('"');
  std::string plain(is_quoted ? name.substr(1, name.size() - 2) : name);
  std::ranges::replace(plain, '\\', '/');
  for (const std::string& spelling : {std::string(name), plain, from_latin1(plain)}) {
    std::error_code absent;
    if (fs::exists(spelling, absent)) return spelling;
    const fs::path beside = fs::path(list).parent_path() / spelling;
    if (fs::exists(beside, absent)) return beside.string();
  }
  return std::string(name);
}

/// "key file" or "key file:offset"
Input script_entry(std::string_view line, const Location& location) {
  Input input;
  input.key = line.substr(0, line.find_first_of(kBlanks));
  std::string_view target = trimmed(line.substr(input.key.size()));
  if (target.empty()) {
    input.fault = Error(Error::Kind::malformed, location, "no file follows the key; add one");
  } else if (target.ends_with('|')) {
    input.fault = Error(Error::Kind::unsupported, location,
                        "commands in a script file are not run; save the output and name that");
  }
  constexpr std::size_t kMostDigits = 18;
  const std::size_t colon = target.find_last_not_of("0123456789");
  if (colon != std::string_view::npos && target[colon] == ':' && colon + 1 < target.size() &&
      target.size() - colon <= kMostDigits) {
    input.offset = to_count(target.substr(colon + 1));
    target = target.substr(0, colon);
  }
  input.path = locate(target, location.file);
  return input;
}

}  // namespace

void InputFlags::add_to(Command& command) {
  const auto argument_of = [this](Kind kind) {
    return [this, kind](const std::string& path) { arguments.push_back({kind, path}); };
  };
  command.positionals("INPUT",
                      "Files of texts, lattices or matrices, or folders; - for standard input",
                      [this](const std::string& text) { arguments.push_back(classify(text)); });
  command.heading("Input");
  command.option("--list", "FILE", "Read the files named in this one, one to a line",
                 argument_of(Kind::list));
  command.option("--scp", "FILE", "Read the entries of a Kaldi script file",
                 argument_of(Kind::script));
  command.option("--match", "GLOB", "Which files of a folder to read; may be repeated",
                 append_to(patterns));
  std::string formats;
  for (const std::string_view format : readable_formats()) formats.append(format).append(", ");
  command.option("--format", "NAME", formats + "or by default detected",
                 [this](const std::string& name) {
                   to_choice(name, readable_formats());
                   read.format = name;
                 });
  command.option("--encoding", "NAME", "The inputs' encoding (default: detected)",
                 text_into(read.encoding));
  command.option("--symbols", "FILE", "The `word id` table, for lattices that number their words",
                 text_into(read.symbols));
  command.flag("--keep-ids", "With no such table, take the numbers for words", read.keep_ids);
  command.option("--frame-shift", "SECONDS", "The length of a frame (default 0.01; CTC 0.02)",
                 [this](const std::string& text) {
                   read.frame_shift = detail::option::kFrameShift(to_number(text));
                 });
  command.option(
      "--scores", "KIND", "log, cost or probability, where a format does not say",
      [this](const std::string& name) {
        read.scores = static_cast<ScoreKind>(to_choice(name, {"log", "cost", "probability"}));
      });
  command.flag("--segments", "Take each segment of a JSON transcript by itself",
               read.split_segments);
  command.option("--tokens", "FILE", "A CTC model's tokens; the inputs are then its matrices",
                 text_into(tokens_path));
  command.option("--blank", "TOKEN", "The CTC blank (default: found by its name or place)",
                 text_into(token_options.blank));
  command.option("--word-boundary", "TOKEN", "The token between words (default: found by its name)",
                 text_into(token_options.word_boundary));
}

const std::optional<Tokens>& InputFlags::tokens() const {
  if (has_tokens() && !tokens_) {
    TokenOptions options = token_options;
    options.encoding = read.encoding;
    tokens_ = Tokens::load(tokens_path, options);
  }
  return tokens_;
}

InputList::InputList(const InputFlags& flags, const std::string& output) {
  if (flags.arguments.empty()) {
    throw usage_error("no input: name a file or a folder, or - for standard input");
  }
  refuse_to_overwrite(output, flags.read.symbols.string());
  refuse_to_overwrite(output, flags.tokens_path);
  if (!flags.tokens() && !(flags.token_options.blank + flags.token_options.word_boundary).empty()) {
    throw usage_error("--blank and --word-boundary go with --tokens");
  }
  if (flags.has_tokens() && !flags.read.format.empty()) {
    throw usage_error("--format names a format of lattices; that of matrices is always detected");
  }
  for (const InputFlags::Argument& argument : flags.arguments) {
    refuse_to_overwrite(output, argument.path);
    std::error_code absent;
    if (argument.kind != Kind::path) {
      items_.push_back({argument, {open_list(argument.path)}});
      if (!next_listed(items_.back())) {
        tell(message_for(Warning{{argument.path}, "empty-list", "the list names no file"}));
      }
    } else if (argument.path != "-" && fs::is_directory(argument.path, absent)) {
      for (std::string& file : inputs_under(argument.path, flags)) {
        items_.push_back({{Kind::path, std::move(file)}});
      }
    } else {
      items_.push_back({argument});
    }
  }
  rewind();
  if (std::error_code absent; !is_standard_stream(output) && fs::exists(output, absent)) {
    while (const std::optional<Input> input = next()) refuse_to_overwrite(output, input->path);
    rewind();
  }
}

void InputList::rewind() {
  position_ = 0;
  for (Item& item : items_) {
    if (!item.list.lines) continue;
    item.list.lines->clear();
    item.list.lines->seekg(0);
    item.list.line_number = 0;
  }
}

std::uint64_t InputList::count() {
  rewind();
  std::uint64_t total = 0;
  while (next()) ++total;
  rewind();
  return total;
}

std::optional<Input> InputList::next_listed(Item& item) {
  const std::string& list = item.argument.path;
  for (std::string line; std::getline(*item.list.lines, line);) {
    ++item.list.line_number;
    const std::string_view entry = trimmed(line);
    if (entry.empty() || entry.starts_with('#')) continue;
    if (item.argument.kind == Kind::list) return Input{locate(entry, list)};
    return script_entry(entry, {list, item.list.line_number});
  }
  if (item.list.lines->bad()) throw Error(Error::Kind::io, {list}, "cannot read the whole list");
  return std::nullopt;
}

std::optional<Input> InputList::next() {
  for (; position_ < items_.size(); ++position_) {
    Item& item = items_[position_];
    if (item.argument.kind == Kind::path) return Input{items_[position_++].argument.path};
    if (std::optional<Input> input = next_listed(item)) return input;
  }
  return std::nullopt;
}

}  // namespace espalier::cli
