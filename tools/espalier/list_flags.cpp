#include "list_flags.hpp"

#include <algorithm>
#include <filesystem>

#include "load_file.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

/// A symbol's name and a file's may both hold "=", so it is the first that a file's name follows.
std::size_t find_equals_before_file(const std::string& text) {
  const std::size_t first = text.find('=');
  for (std::size_t at = first; at != std::string::npos; at = text.find('=', at + 1)) {
    const std::string file = text.substr(at + 1);
    std::error_code ignored;
    if (is_standard_stream(file) || std::filesystem::exists(file, ignored)) return at;
  }
  return first;
}

void check_form(const std::string& text, std::size_t equals, const std::string& form) {
  if (equals == 0 || equals == std::string::npos || equals + 1 == text.size()) {
    throw usage_error("'" + text + "' is not of the form " + form);
  }
}

}  // namespace

void ListFlags::add_file(const std::string& text, bool has_values) {
  const std::size_t equals = find_equals_before_file(text);
  check_form(text, equals, "SYMBOL=FILE");
  ListFile file{text.substr(0, equals), text.substr(equals + 1), has_values};
  if (std::ranges::count(files_, file.symbol, &ListFile::symbol) > 0) {
    throw usage_error(file.symbol + " is filled twice; join the two files");
  }
  files_.push_back(std::move(file));
}

void ListFlags::add_to(Command& command) {
  command.option("--words", "SYMBOL=FILE", "Add the file's phrases to a symbol; may be repeated",
                 [this](const std::string& text) { add_file(text, false); });
  command.option("--values", "SYMBOL=FILE",
                 "The same, with a value for each phrase: CSV, TSV or JSON",
                 [this](const std::string& text) { add_file(text, true); });
  command.option("--words-encoding", "NAME", "Those files' encoding (default: detected)",
                 text_into(words_encoding_));
  command.option("--context", "KEY=VALUE",
                 "The speaker's situation, for a grammar of intents; may be repeated",
                 [this](const std::string& text) {
                   const std::size_t equals = text.find('=');
                   check_form(text, equals, "KEY=VALUE");
                   context_[text.substr(0, equals)] = text.substr(equals + 1);
                 });
}

void ListFlags::load(ParseOptions& options, const std::string& output) const {
  for (const ListFile& file : files_) {
    refuse_to_overwrite(output, file.path);
    options.words.emplace(file.symbol, with_encoding_flag("--words-encoding", [&] {
                            return file.has_values ? WordList::load_values(
                                                         file.path, words_encoding_, file.symbol)
                                                   : WordList::load(file.path, words_encoding_);
                          }));
  }
  options.context = context_;
}

}  // namespace espalier::cli
