// A JSON list of phrases, as Vosk takes for its grammar: `["lights on", "lights off", "[unk]"]`
#include <nlohmann/json.hpp>

#include "readers/document.hpp"
#include "readers/expansion_builder.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr std::string_view kUnknownWord = "[unk]";

const char* past_spaces(const char* at, const char* end) {
  while (at != end && std::string_view(" \t\n").find(*at) != std::string_view::npos) ++at;
  return at;
}

/// Reads the string that begins at `at`, and moves past it.
std::string take_phrase(const char*& at, Source& source) {
  const char* const first = at;
  if (at == source.end() || *at != '"') source.expected(at, "a phrase in double quotes");
  for (++at; at != source.end() && *at != '"' && *at != '\n'; ++at) {
    if (*at == '\\' && at + 1 != source.end()) ++at;
  }
  if (at == source.end() || *at != '"') source.fail(first, "this quote is never closed; close it");
  const auto phrase = nlohmann::json::parse(first, ++at, nullptr, false);
  if (!phrase.is_string()) {
    source.fail(first, "this phrase has a tab or an escape that JSON does not allow; mend it");
  }
  const auto& text = phrase.get_ref<const std::string&>();
  if (text.find('\0') != std::string::npos) source.fail(first, "this phrase has a NUL; remove it");
  return composed(text);
}

}  // namespace

Document read_phrases(Source& source) {
  Document document{GrammarFormat::phrases, source.place(source.begin())};
  ExpansionBuilder builder(source, document.format, document.expansions);
  const auto next_is = [&](const char* at, char mark) { return at != source.end() && *at == mark; };
  const char* at = past_spaces(source.begin(), source.end());
  if (!next_is(at, '['))
    source.expected(at, "a JSON list, such as [\"lights on\", \"lights off\"]");
  at = past_spaces(at + 1, source.end());
  while (!next_is(at, ']')) {
    const char* const first = at;
    const std::string phrase = take_phrase(at, source);
    // Alone, [unk] asks Vosk to admit that it heard none of the phrases. Here that is no parse.
    std::string_view rest = trim(phrase) == kUnknownWord ? std::string_view() : phrase;
    std::string_view word = take_word(rest);
    if (!word.empty() && builder.has_item()) builder.bar(first);
    for (; !word.empty(); word = take_word(rest)) {
      const bool is_unknown = word == kUnknownWord;
      const ExpansionId id =
          builder.item(is_unknown ? Expansion::Kind::garbage : Expansion::Kind::words, first, word);
      if (is_unknown) document.expansions[id].repeat.min = 1;
    }
    at = past_spaces(at, source.end());
    if (next_is(at, ']')) break;
    if (!next_is(at, ',')) source.expected(at, "',' or ']' after the phrase");
    at = past_spaces(at + 1, source.end());
    if (next_is(at, ']')) source.nonstandard(at, "JSON has no comma before ']'; remove it");
  }
  if (const char* const after = past_spaces(at + 1, source.end()); after != source.end()) {
    source.expected(after, "nothing after the list");
  }
  if (!builder.has_item()) source.fail(at, "the list has no phrases; write one");
  document.define({"phrase", document.place, true, builder.finish(at)}, source.diagnostics());
  document.root = {"phrase", document.place};
  return document;
}

}  // namespace espalier::detail
