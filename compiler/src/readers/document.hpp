// One grammar of any format but NLTK's as it was written, with its references not yet resolved.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/expansion.hpp"
#include "readers/format.hpp"
#include "readers/source.hpp"

namespace espalier::detail {

struct Document {
  struct Definition {
    std::string name;
    SourcePlace place;
    bool is_public = false;
    ExpansionId body{};  ///< As read, always a choice.
  };
  /// A name in a declaration.
  struct Mention {
    std::string name;
    SourcePlace place;
  };

  /// A rule that a sentence may be an instance of.
  struct Entry {
    const Definition* rule;
    bool is_active;
  };

  /// A second definition of a name adds its alternatives to the first.
  void define(Definition definition, Diagnostics& diagnostics);
  const Definition* find(std::string_view rule) const;
  /// The root and the public rules. Throws `Error` if there is none to start from.
  std::vector<Entry> entries(Diagnostics& diagnostics) const;

  GrammarFormat format{};
  SourcePlace place;  ///< The top of the file.
  Expansions expansions;
  std::vector<Definition> definitions;
  std::map<std::string, std::size_t, std::less<>> definition_by_name;
  std::optional<Mention> root;
  std::string language;

  // JSGF
  std::string name;
  std::vector<Mention> imports;  ///< Each "grammar.rule" or "grammar.*".

  // SRGS, whose references are URIs: "#rule", "file" or "file#rule".
  bool is_dtmf = false;
  bool is_builtin = false;
  std::string base;
  std::map<ExpansionId, std::string> media_types;
  std::string tag_format;
  std::vector<std::string> header_tags;
};

Document read_jsgf(Source& source);
Document read_abnf(Source& source);
/// An SRGS grammar, or a VoiceXML page and then the grammars in it.
std::vector<Document> read_xml(Source& source);
Document read_phrases(Source& source);
Document read_julius(Source& rules, Source& vocabulary);
/// Holds only the rules that `start` leads to; that is "root" if it is empty.
Document read_gbnf(Source& source, std::string_view start);

}  // namespace espalier::detail
