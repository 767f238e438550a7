#include "list_flags.hpp"

#include <algorithm>

#include "load_file.hpp"
#include "output.hpp"

namespace espalier::cli {
namespace {

std::pair<std::string, std::string> to_symbol_and_file(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos || equals + 1 == text.size()) {
    throw usage_error("'" + text + "' is not of the form SYMBOL=FILE");
  }
  return {text.substr(0, equals), text.substr(equals + 1)};
}

}  // namespace

void ListFlags::add_to(Command& command) {
  command.option("--words", "SYMBOL=FILE", "Add the file's phrases to a symbol; may be repeated",
                 [this](const std::string& text) {
                   auto entry = to_symbol_and_file(text);
                   if (std::ranges::count(word_files_, entry.first, &decltype(entry)::first) > 0) {
                     throw usage_error(entry.first + " is filled twice; join the two files");
                   }
                   word_files_.push_back(std::move(entry));
                 });
  command.option("--words-encoding", "NAME", "Those files' encoding (default: detected)",
                 text_into(words_encoding_));
}

void ListFlags::load(ParseOptions& options, const std::string& output) const {
  for (const auto& [symbol, file] : word_files_) {
    refuse_to_overwrite(output, file);
    options.words.emplace(symbol, load_file<WordList>(file, words_encoding_, "--words-encoding"));
  }
}

}  // namespace espalier::cli
