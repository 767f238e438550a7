#include <fmt/core.h>

#include "commands/commands.hpp"
#include "espalier/output.hpp"
#include "output.hpp"
#include "print/for_people.hpp"
#include "scoring/transcripts.hpp"

namespace espalier::cli {
namespace {

struct ScoreArguments {
  TranscriptFile reference;
  TranscriptFile hypothesis;
  bool json = false;
  bool each = false;
  bool present = false;
  bool verbatim = false;
  std::string language;
};

std::string json_members(const WordErrors& errors) {
  return fmt::format(
      R"("wer":{:.4f},"ser":{:.4f},"words":{},"errors":{},"correct":{},"substitutions":{},)"
      R"("deletions":{},"insertions":{},"sentences":{},"wrong_sentences":{})",
      errors.word_error_rate(), errors.sentence_error_rate(), errors.words(), errors.errors(),
      errors.correct, errors.substitutions, errors.deletions, errors.insertions, errors.sentences,
      errors.wrong_sentences);
}

std::string breakdown(const WordErrors& errors) {
  return fmt::format("{} in {}: {} substituted, {} deleted, {} inserted",
                     counted(errors.errors(), "error"), counted(errors.words(), "word"),
                     errors.substitutions, errors.deletions, errors.insertions);
}

std::string one_utterance(const std::string& id, const WordErrors& errors, bool json) {
  if (json) return fmt::format("{{\"id\":{},{}}}\n", json_string(id), json_members(errors));
  return fmt::format("{}: {}\n", printable(id), breakdown(errors));
}

std::string summary(const WordErrors& total, bool json) {
  if (json) return "{" + json_members(total) + "}\n";
  return fmt::format(
      "word error rate      {:5.1f}%  ({})\nsentence error rate  {:5.1f}%  ({} of {})\n",
      total.word_error_rate(), breakdown(total), total.sentence_error_rate(), total.wrong_sentences,
      total.sentences);
}

Words ids_only_in(const Transcripts& these, const Transcripts& others) {
  Words ids;
  for (const auto& entry : these) {
    if (!others.contains(entry.first)) ids.push_back(entry.first);
  }
  return ids;
}

Exit run(const ScoreArguments& arguments) {
  const Transcripts references = arguments.reference.read();
  const Transcripts hypotheses = arguments.hypothesis.read();
  if (references.empty()) {
    throw Error(Error::Kind::malformed, {arguments.reference.path}, "there is no transcript here");
  }
  if (const Words strays = ids_only_in(hypotheses, references); !strays.empty()) {
    throw Error(Error::Kind::usage, {arguments.hypothesis.path},
                "there is no reference for " + some_of(strays) + "; the two files must share ids");
  }
  if (const Words missing = ids_only_in(references, hypotheses);
      !missing.empty() && !arguments.present) {
    tell(message_for(Warning{{arguments.hypothesis.path},
                             "no-hypothesis",
                             "nothing is given for " + some_of(missing) +
                                 "; their words count as deleted, unless you add --present"}));
  }
  Output output;
  WordErrors total;
  TextMatcher matcher(arguments.language);
  for (const auto& [id, reference] : references) {
    const auto found = hypotheses.find(id);
    if (found == hypotheses.end() && arguments.present) continue;
    const Words heard = found == hypotheses.end() ? Words() : found->second;
    const WordErrors errors =
        arguments.verbatim ? align(reference, heard) : align_as_text(reference, heard, matcher);
    if (arguments.each) output.write(one_utterance(id, errors, arguments.json));
    total += errors;
  }
  output.write(summary(total, arguments.json));
  output.finish();
  return Exit::success;
}

}  // namespace

void add_score(CommandLine& command_line) {
  Command& command =
      command_line.add("score", "Count word and sentence errors, as sclite does",
                       "espalier parse commands.table lattices/ --trn | espalier score said.txt -");
  auto& arguments = command.arguments<ScoreArguments>();
  command.positional("REFERENCE", "What was said", text_into(arguments.reference.path));
  command.positional("HYPOTHESIS", "What was recognised; - for standard input",
                     text_into(arguments.hypothesis.path));
  command.flag("--json", "One JSON object a line", arguments.json);
  command.flag("--each", "Each utterance's errors too, in the order of the ids", arguments.each);
  command.flag("--present", "Leave out references that have no hypothesis", arguments.present);
  command.flag("--verbatim", "Compare words as they stand, with their marks and digits",
               arguments.verbatim);
  command.option("--language", "TAG", "The language of numbers and capitals (default: en)",
                 text_into(arguments.language));
  arguments.reference.add_format_flag(command, "--reference-format");
  arguments.hypothesis.add_format_flag(command, "--hypothesis-format");
  command.option("--encoding", "NAME", "The reference's encoding (default: detected)",
                 text_into(arguments.reference.encoding));
  command.action([&arguments] { return run(arguments); });
}

}  // namespace espalier::cli
