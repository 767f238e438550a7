#include "readers/srgs_builder.hpp"

#include <fmt/core.h>

#include <utility>

#include "readers/numbers.hpp"

namespace espalier::detail {

using Kind = Expansion::Kind;

SrgsBuilder::SrgsBuilder(Source& source, GrammarFormat format)
    : source_(source),
      document_{format, source.place(source.begin())},
      expansion_(source, format, document_.expansions) {}

void SrgsBuilder::declare(const char* at, std::string_view keyword, std::string_view value) {
  if (!declared_.emplace(keyword).second) {
    source_.nonstandard(at, fmt::format("the {} is already declared; remove this one", keyword));
    return;
  }
  if (keyword == "root") document_.root = {std::string(value), source_.place(at)};
  if (keyword == "tag-format") document_.tag_format = value;
  if (keyword == "language") document_.language = value;
  if (keyword == "base") document_.base = value;
  if (keyword == "mode") {
    document_.is_dtmf = value == "dtmf";
    if (value != "dtmf" && value != "voice") {
      source_.fail(at, fmt::format("{} is no mode; write voice or dtmf", excerpt(value)));
    }
  }
}

void SrgsBuilder::meta(std::string_view name, std::string_view content) {
  if (name == "base") meta_base_ = content;
}

void SrgsBuilder::header_tag(std::string_view text) {
  document_.header_tags.emplace_back(trim(text));
}

void SrgsBuilder::begin_rule(const char* at, std::string_view name, bool is_public) {
  if (name.empty()) source_.fail(at, "this rule has no name; give it an id");
  if (name == "NULL" || name == "VOID" || name == "GARBAGE") {
    source_.fail(at, fmt::format("{} is built in; choose another name", name));
  }
  if (name.find_first_of(".:- \t\n#$/") != std::string_view::npos ||
      ('0' <= name.front() && name.front() <= '9')) {
    source_.nonstandard(at, fmt::format("{} is no rule name in SRGS; use letters, digits and '_', "
                                        "and begin with a letter",
                                        excerpt(name)));
  }
  rule_ = {std::string(name), source_.place(at), is_public};
}

void SrgsBuilder::end_rule(const char* at) {
  rule_.body = expansion_.finish(at);
  document_.define(std::exchange(rule_, {}), source_.diagnostics());
}

void SrgsBuilder::token(const char* at, std::string_view text) {
  if (trim(text).empty()) source_.nonstandard(at, "this token is empty; remove it");
  if (document_.is_dtmf) {
    if (text == "star") text = "*";
    if (text == "pound") text = "#";
    if (text.find_first_not_of("0123456789ABCD*# ") != std::string_view::npos) {
      source_.nonstandard(
          at, fmt::format("{} is no DTMF key; write 0 to 9, A to D, star or pound", excerpt(text)));
    }
  }
  expansion_.item(Kind::words, at, text);
}

void SrgsBuilder::tag(const char* at, std::string_view text) {
  expansion_.item(Kind::tag, at, trim(text));
}

bool SrgsBuilder::special(const char* at, std::string_view name) {
  if (name != "GARBAGE") return expansion_.special(at, name);
  expansion_.item(Kind::garbage, at);
  return true;
}

void SrgsBuilder::reference(const char* at, std::string_view uri, std::string_view media_type) {
  if (uri.empty() || uri.back() == '#') {
    source_.fail(at, "this reference names nothing; write #rule, file or file#rule");
  }
  const ExpansionId id = expansion_.item(Kind::reference, at, uri);
  if (!media_type.empty()) document_.media_types.emplace(id, media_type);
}

void SrgsBuilder::repeat(const char* at, std::string_view range, std::string_view probability) {
  const SourcePlace place = source_.place(at);
  const Diagnostics& diagnostics = source_.diagnostics();
  Repeat repeat = read_repeat(range, '-', place, diagnostics);
  if (!probability.empty()) {
    repeat.probability = read_probability(trim(probability), place, diagnostics);
  }
  expansion_.repeat(at, repeat);
}

Document SrgsBuilder::finish(const char* at) && {
  if (!document_.is_dtmf && !declared_.contains("language")) {
    source_.nonstandard(at, fmt::format("a voice grammar must declare its language; add {}",
                                        document_.format == GrammarFormat::abnf
                                            ? "'language en-US;' or the like"
                                            : "xml:lang=\"en-US\" or the like"));
  }
  if (!declared_.contains("base")) document_.base = meta_base_;
  return std::move(document_);
}

}  // namespace espalier::detail
