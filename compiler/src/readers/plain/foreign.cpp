#include "readers/plain/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/gzip.hpp"
#include "input/transcode.hpp"
#include "lattice_io/sample.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// A sign that begins with a line break stands at the start of a line, after any indent.
struct ForeignFormat {
  std::string_view name;
  std::string_view sign;
  std::string_view second_sign;
  std::string_view mend = "write its rules in JSGF or SRGS";
  std::string_view option;  ///< As `Error::options` has it.
};

constexpr std::string_view kListSamples = "write its sample sentences as a JSGF or SRGS grammar";
constexpr std::string_view kGiveSource = "give the grammar from which it was made";

/// The first that fits is the one.
constexpr ForeignFormat kForeignFormats[] = {
    {"a Microsoft SAPI 5 grammar", "<GRAMMAR", "<RULE", "convert it to SRGS"},
    {"an AIML file", "<aiml", ""},
    {"a Cortana voice command file", "<VoiceCommands", ""},
    {"a Nuance GSL grammar", ";GSL", ""},
    {"a Nuance GSL grammar", "\n.", "\n]"},
    {"a VoCon BNF+ or iFlytek BNF grammar", "\n#BNF+", ""},
    {"a Sphinx finite-state grammar", "\nFSG_BEGIN", "", kGiveSource},
    {"an ARPA language model", "\n\\data\\", "\nngram ", "parse with it as the model", "lm"},
    {"an HTK lattice or word network", "\nI=", "\nJ=", "parse it under a grammar"},
    {"an HTK HParse grammar", "\n$", "SENT-END"},
    {"the vocabulary of a Julius grammar", "\n% NS_", "", "give the .grammar file beside it"},
    {"the vocabulary of a Julius grammar", "\n%NS_", "", "give the .grammar file beside it"},
    {"an Alexa interaction model", "\"interactionModel\"", "", kListSamples},
    {"an Alexa interaction model", "\"invocationName\"", "", kListSamples},
    {"a LUIS application", "\"luis_schema_version\"", "", kListSamples},
    {"an Amazon Lex bot", "\"sampleUtterances\"", "", kListSamples},
    {"a Dialogflow intent", "\"userSays\"", "", kListSamples},
    {"a Dialogflow intent", "\"trainingPhrases\"", "", kListSamples},
    {"a Dialogflow intent", "\"isTemplate\"", "\"userDefined\"", kListSamples},
    {"Rasa training data", "\nnlu:", "examples:", kListSamples},
    {"Rasa training data", "\n## intent:", "", kListSamples},
    {"Rasa training data", "\"rasa_nlu_data\"", "", kListSamples},
    {"a Snips data set", "\ntype: intent", "\nutterances:", kListSamples},
    {"a Picovoice Rhino context", "\ncontext:", "\nexpressions:"},
    {"a Chatito file", "\n%[", ""},
    {"a Yacc or Bison grammar", "\n%%", ""},
    {"an ANTLR grammar", "\ngrammar ", "-> skip"},
    {"an ANTLR grammar", "\ngrammar ", "\n: "},
    {"an ANTLR grammar", "\ngrammar ", " : '"},
    {"an ANTLR grammar", "\nparser grammar ", ""},
    {"an ANTLR grammar", "\nlexer grammar ", ""},
    {"a Lark grammar", "\n%import common", ""},
    {"a Lark grammar", "\n%ignore ", ""},
    {"a Lark grammar", "\nstart: ", ""},
    {"a Lark grammar", "\n?start: ", ""},
    {"a Thrax grammar", "\nexport ", "Optimize["},
    {"a Grammatical Framework module", "\nconcrete ", "lin"},
    {"a Grammatical Framework module", "\nabstract ", "fun"},
    {"a Prolog definite clause grammar", " --> [", "].\n"},
    {"a parsing expression grammar", " <- ", " / "},
    {"a Phoenix grammar", "\n[", ")\n;"},
    {"a grammar in the ABNF of RFC 5234, not of SRGS", " = ", " %x"},
    {"a grammar in plain BNF", "\n<", "> ::="},
};

/// What follows these is ours, and its own faults are the ones to report.
constexpr std::string_view kOwnSigns[] = {
    "#JSGF",      "#ABNF",      "<grammar", "<vxml", "\npublic <",
    "\nroot ::=", "\nintents:", " -> '",    " -> \""};

/// With gzip and UTF-16 undone. Empty if that fails.
std::string plain_start(std::string bytes, const std::string& name) {
  constexpr std::size_t kEnough = 1U << 14U;  // to stop short of where the packed bytes were cut
  try {
    ByteSource source = narrowed(unpacked({std::move(bytes), name}), "");
    return std::string(source.peek(kEnough));
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::optional<Error> foreign_grammar_refusal(std::string bytes, const std::string& name) {
  const std::string start = plain_start(std::move(bytes), name);
  std::string_view text = start;
  if (!binary_file(text).empty()) return {};  // Chance alone would put a short sign in it.
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  std::string lines = "\n";
  for (const char byte : text) {
    const bool is_indent = lines.back() == '\n' && (byte == ' ' || byte == '\t');
    if (!is_indent && byte != '\r' && byte != '\0') lines += byte;
  }
  const auto has = [&](std::string_view sign) { return lines.find(sign) != std::string::npos; };
  if (std::ranges::any_of(kOwnSigns, has)) return {};
  for (const ForeignFormat& format : kForeignFormats) {
    if (!has(format.sign) || !has(format.second_sign)) continue;
    return Error(Error::Kind::unsupported, {name},
                 fmt::format("this looks like {}, which Espalier does not compile; {}", format.name,
                             format.mend),
                 std::vector(format.option.empty() ? 0 : 1, std::string(format.option)));
  }
  return {};
}

}  // namespace espalier::detail
