#include "readers/library.hpp"

#include <fmt/core.h>

#include <utility>

#include "grammar/limits.hpp"
#include "input/decode.hpp"

namespace espalier::detail {
namespace {

namespace fs = std::filesystem;

fs::path identity(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : canonical;
}

}  // namespace

Source Library::decode(std::string bytes, const std::string& name) const {
  const std::string declared = declared_encoding(bytes);
  return {decode_text(std::move(bytes), name, {options_.encoding, declared}), name, diagnostics_};
}

std::vector<Document> Library::read(Source& source, GrammarFormat format) {
  if (format == GrammarFormat::grxml) return read_xml(source);
  std::vector<Document> one;
  one.push_back(format == GrammarFormat::jsgf      ? read_jsgf(source)
                : format == GrammarFormat::abnf    ? read_abnf(source)
                : format == GrammarFormat::gbnf    ? read_gbnf(source, options_.start)
                : format == GrammarFormat::phrases ? read_phrases(source)
                                                   : read_with_vocabulary(source));
  return one;
}

Document Library::read_with_vocabulary(Source& source) {
  const fs::path path = fs::path(diagnostics_.files()[source.file()]).replace_extension(".voca");
  std::optional<std::string> bytes = reader_(path);
  if (!bytes) {
    source.fail(source.begin(),
                fmt::format("a Julius grammar has its words in a second file; put {} beside it",
                            excerpt(path.filename().string())),
                Error::Kind::io);
  }
  Source vocabulary = decode(std::move(*bytes), path.string());
  return read_julius(source, vocabulary);
}

const Document& Library::add(Source& source, GrammarFormat format) {
  const std::size_t first = documents_.size();
  for (Document& document : read(source, format)) documents_.push_back(std::move(document));
  by_path_[identity(diagnostics_.files()[source.file()])] = &documents_[first];
  return documents_[first];
}

const Document* Library::builtin(BuiltinRequest request) {
  const auto [known, is_new] = builtins_.try_emplace({std::string(request.uri), request.is_dtmf});
  if (!is_new) return known->second;
  check_count(request.place);
  if (!options_.language.empty()) request.language = options_.language;
  std::optional<Document> document = read_builtin(request, diagnostics_);
  return known->second = document ? &documents_.emplace_back(std::move(*document)) : nullptr;
}

void Library::check_count(SourcePlace from) const {
  if (documents_.size() < kMaxGrammarFiles) return;
  diagnostics_.fail(
      from, fmt::format("the grammar spans more than {} files; merge some", kMaxGrammarFiles),
      Error::Kind::too_large);
}

const Document* Library::find(std::span<const fs::path> names, SourcePlace from) {
  std::vector<fs::path> folders = {fs::path(diagnostics_.files()[from.file]).parent_path()};
  folders.insert(folders.end(), options_.import_paths.begin(), options_.import_paths.end());
  for (const fs::path& folder : folders) {
    for (const fs::path& name : names) {
      const Document* const found = open((folder / name).lexically_normal(), from);
      if (found != nullptr) return found;
    }
  }
  return nullptr;
}

const Document* Library::open(const fs::path& path, SourcePlace from) {
  const auto [known, is_new] = by_path_.try_emplace(identity(path));
  if (!is_new) return known->second;
  std::optional<std::string> bytes = reader_(path);
  if (!bytes) return nullptr;
  check_count(from);
  Source source = decode(std::move(*bytes), path.string());
  const GrammarFormat format = detect_grammar_format(source);
  if (format != GrammarFormat::jsgf && format != GrammarFormat::abnf &&
      format != GrammarFormat::grxml) {
    diagnostics_.fail(from,
                      fmt::format("{} is neither JSGF nor SRGS, so it cannot be referred to; "
                                  "copy its rules in",
                                  path.string()),
                      Error::Kind::unsupported);
  }
  return &add(source, format);
}

}  // namespace espalier::detail
