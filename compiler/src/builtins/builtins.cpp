#include "builtins/builtins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "grammar/limits.hpp"
#include "table/builtin_names.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

using Text = std::string_view;
using Kind = Expansion::Kind;

constexpr Text kVoiceGrammar =
#include "builtin-voice.inc"
    ;
constexpr Text kKeysGrammar =
#include "builtin-keys.inc"
    ;

/// What follows the '?' of a URI. Each is taken once, so that those left over can be reported.
class Parameters {
 public:
  Parameters(const BuiltinRequest& request, Diagnostics& diagnostics)
      : place_(request.place), diagnostics_(diagnostics) {
    Text rest = request.uri.substr(std::min(request.uri.find('?'), request.uri.size()));
    while (rest.size() > 1) {
      const Text pair = rest.substr(1, rest.find_first_of(";&", 1) - 1);
      const std::size_t equals = std::min(pair.find('='), pair.size());
      values_[trim(pair.substr(0, equals))] = trim(pair.substr(std::min(equals + 1, pair.size())));
      rest.remove_prefix(1 + pair.size());
    }
  }

  std::optional<Text> take(Text name) {
    const auto entry = values_.extract(name);
    return entry ? std::optional(entry.mapped()) : std::nullopt;
  }

  std::optional<std::uint32_t> take_count(Text name) {
    const std::optional<Text> digits = take(name);
    if (!digits) return {};
    std::uint32_t count = 0;
    const char* const last = digits->data() + digits->size();
    const auto [end, error] = std::from_chars(digits->data(), last, count);
    if (error != std::errc() || end != last || count > kMaxRepeat) {
      fail(fmt::format("{} is {}; write a whole number up to {}", name, excerpt(*digits),
                       kMaxRepeat));
    }
    return count;
  }

  [[noreturn]] void fail(std::string message) const {
    diagnostics_.fail(place_, std::move(message));
  }

  void report_the_rest() const {
    for (const auto& [name, value] : values_) {
      diagnostics_.tolerate(Concern::nonstandard, place_,
                            fmt::format("this built-in grammar has no parameter {}, which is "
                                        "ignored; check that limit in a tag or in the application",
                                        excerpt(name)));
    }
  }

 private:
  std::map<Text, Text> values_;
  SourcePlace place_;
  Diagnostics& diagnostics_;
};

/// The rule's first expansion of that kind, which it must have.
Expansion& part_of(Document& document, Text rule, Kind kind) {
  const std::vector<ExpansionId> ids = postorder(document.expansions, document.find(rule)->body);
  return document.expansions[*std::ranges::find(
      ids, kind, [&](ExpansionId id) { return document.expansions[id].kind; })];
}

void set_lengths(Repeat& repeat, Parameters& parameters) {
  const std::optional<std::uint32_t> length = parameters.take_count("length");
  repeat.min = std::max(1U, parameters.take_count("minlength").value_or(1));
  repeat.max = parameters.take_count("maxlength").value_or(Repeat::kUnbounded);
  if (length) {
    repeat.min = std::max(repeat.min, *length);
    repeat.max = std::min(repeat.max, *length);
  }
  if (repeat.min > repeat.max) {
    parameters.fail(
        "no string of digits fits these lengths; give length, or else minlength and a "
        "maxlength that is no smaller");
  }
}

void set_keys(Document& document, Parameters& parameters) {
  for (const Text answer : {"y", "n"}) {
    const std::optional<Text> keys = parameters.take(answer);
    if (!keys) continue;
    if (keys->empty() || keys->find_first_not_of("0123456789ABCD*#") != Text::npos) {
      parameters.fail(fmt::format("{} is {}; write a key, such as 7", answer, excerpt(*keys)));
    }
    std::string& words = part_of(document, answer, Kind::words).text = "";
    for (const char key : *keys) words += {key, ' '};
  }
  if (trim(part_of(document, "y", Kind::words).text) ==
      trim(part_of(document, "n", Kind::words).text)) {
    parameters.fail("yes and no have the same key; set both y and n");
  }
}

/// Keeps these rules apart from the author's, for `--slot` and `--words`.
void rename_rules(Document& document, Text type, Text uri) {
  for (Expansion& reference : document.expansions) {
    if (reference.kind == Kind::reference) reference.text.insert(1, kBuiltinScheme);
  }
  std::erase_if(document.definitions, [&](const Document::Definition& rule) {
    return rule.is_public && rule.name != type;
  });
  document.definition_by_name.clear();
  for (Document::Definition& rule : document.definitions) {
    rule.name = rule.is_public ? std::string(uri) : std::string(kBuiltinScheme) + rule.name;
    document.definition_by_name.emplace(rule.name, &rule - document.definitions.data());
  }
}

Document dictation(Text uri, Diagnostics& diagnostics) {
  Document document{GrammarFormat::abnf, {diagnostics.add_file(std::string(uri)), 1, 1}};
  const ExpansionId body =
      document.expansions.add({.kind = Kind::garbage, .place = document.place, .repeat = {1}});
  document.define({std::string(uri), document.place, true, body}, diagnostics);
  return document;
}

std::optional<Document> voicexml_type(const BuiltinRequest& request, Diagnostics& diagnostics) {
  const Text type = short_name(request.uri);
  const Text path = request.uri.substr(0, type.data() - request.uri.data());
  if (path != "builtin:dtmf/" && path != "builtin:grammar/" && path != kBuiltinScheme) return {};
  const bool is_dtmf = path == kBuiltinScheme ? request.is_dtmf : path == "builtin:dtmf/";
  const Text text = is_dtmf ? kKeysGrammar : kVoiceGrammar;
  if (text.find(fmt::format("public ${} =", type)) == Text::npos) return {};

  Parameters parameters(request, diagnostics);
  const Text tag = parameters.take("language").value_or(request.language);
  const std::string language = fold_case(tag.substr(0, tag.find_first_of("-_")));
  if (!is_dtmf && !language.empty() && language != "en") return {};

  Source source(std::string(text), std::string(request.uri), diagnostics);
  Document document = read_abnf(source);
  if (type == "digits") set_lengths(part_of(document, type, Kind::repeat).repeat, parameters);
  if (type == "boolean" && is_dtmf) set_keys(document, parameters);
  if (type == "boolean") {  // A field gives its parameters to both modes.
    parameters.take("y");
    parameters.take("n");
  }
  parameters.report_the_rest();
  rename_rules(document, type, request.uri);
  return document;
}

}  // namespace

bool is_builtin_uri(Text uri) { return uri.starts_with(kBuiltinScheme) || uri == kDictationUri; }

std::optional<Document> read_builtin(const BuiltinRequest& request, Diagnostics& diagnostics) {
  std::optional<Document> document = is_dictation(request.uri)
                                         ? dictation(request.uri, diagnostics)
                                         : voicexml_type(request, diagnostics);
  if (document) {
    document->is_builtin = true;
    document->root = {std::string(request.uri), document->place};
  }
  return document;
}

}  // namespace espalier::detail
