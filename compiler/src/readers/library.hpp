// The files of one compilation. Each is read once, however many refer to it, and only from the
// local disk: nothing is ever fetched.
#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <span>
#include <string>

#include "builtins/builtins.hpp"
#include "espalier/compiler.hpp"
#include "readers/document.hpp"
#include "readers/read_grammar.hpp"

namespace espalier::detail {

class Library {
 public:
  Library(const CompileOptions& options, const FileReader& reader, Diagnostics& diagnostics)
      : options_(options), reader_(reader), diagnostics_(diagnostics) {}

  Source decode(std::string bytes, const std::string& name) const;
  /// `format` is any but `cfg`.
  const Document& add(Source& source, GrammarFormat format);
  /// The first of `names` that is found beside `from`, or else under an import path; null if none.
  const Document* find(std::span<const std::filesystem::path> names, SourcePlace from);
  /// Null if there is no such built-in grammar.
  const Document* builtin(BuiltinRequest request);

  /// The first is the grammar itself. References stay valid as files are added.
  std::deque<Document>& documents() { return documents_; }

 private:
  std::vector<Document> read(Source& source, GrammarFormat format);
  Document read_with_vocabulary(Source& source);
  void check_count(SourcePlace from) const;
  const Document* open(const std::filesystem::path& path, SourcePlace from);

  const CompileOptions& options_;
  const FileReader& reader_;
  Diagnostics& diagnostics_;
  std::deque<Document> documents_;
  std::map<std::filesystem::path, const Document*> by_path_;  ///< Null for one that is absent.
  std::map<std::pair<std::string, bool>, const Document*> builtins_;  ///< By URI and mode.
};

}  // namespace espalier::detail
