// Where each recogniser's JSON keeps its words. A new producer is a new row.
//
// A result holds utterances, an utterance segments in order of time, a segment rival sentences, and
// a sentence words. Each field below is a path from the level above:
//
//   a/0/b    keys and indices; case and underscores do not count, so startTime is start_time
//   a/*      every item of an array
//   a|b      the first that is there; the empty path is the value itself
//
// In a test, a path holds if it leads to other than null, false or 0; a=b compares, and a&b|c means
// a and either of the others.
#pragma once

#include <array>
#include <string_view>

namespace espalier::detail {

struct JsonDialect {
  std::string_view mark;  ///< A test of the result. One that starts with 0/ gathers a whole array.
  std::string_view id;
  std::string_view utterances;
  std::string_view segments;
  std::string_view interim;    ///< A test of the result or a segment, which is then passed over.
  std::string_view channel;    ///< Of a segment; each channel is an utterance.
  std::string_view no_speech;  ///< Of a segment: the chance that nobody spoke.
  std::string_view sentences;
  std::string_view text;
  std::string_view confidence;
  std::string_view score;     ///< A log or a probability, but no confidence.
  std::string_view mean_log;  ///< Of the tokens' probabilities; stands in if the words have none.
  std::string_view words;
  std::string_view word;
  std::string_view word_confidence;
  std::string_view word_confidences;  ///< From the sentence, if they are listed apart.
  std::string_view start;             ///< Of a segment or a word, as are the next two.
  std::string_view end;
  std::string_view duration;
  double seconds = 1;           ///< In the unit of those.
  bool has_pieces = false;      ///< A "word" with no space before it may go on with the last.
  bool zero_is_unsaid = false;  ///< Of a confidence.
  bool needs_text = false;      ///< Otherwise a sentence with none is silence.
};

/// A test for a result that reports a failure.
inline constexpr std::string_view kJsonFailure =
    "error/message|error|err_msg|RecognitionStatus=Error|message=Error";
/// A test for what a stream has between its results.
inline constexpr std::string_view kJsonNotice =
    "partial|state=listening|type=Metadata|type=SpeechStarted|type=UtteranceEnd|"
    "message=RecognitionStarted|message=AudioAdded|message=EndOfTranscript|message=Info|"
    "message_type=SessionBegins|message_type=SessionTerminated|type=Begin|type=Termination";

/// The first whose mark holds is taken.
// clang-format off
inline constexpr auto kJsonDialects = std::to_array<JsonDialect>({
    // Whisper: OpenAI's program and service, WhisperX, a list of faster-whisper's segments or one of
    // them, whisper.cpp's server, and the pipeline of Transformers.
    {.mark = "0/text&0/end&0/avg_logprob|0/words|0/tokens", .segments = "*",
     .no_speech = "no_speech_prob", .text = "text", .mean_log = "avg_logprob",
     .words = "words/*", .word = "word", .word_confidence = "probability|score",
     .start = "start", .end = "end", .has_pieces = true},
    {.mark = "segments/0/text|segments=[]|chunks/0/text|avg_logprob", .segments = "segments/*|chunks/*|",
     .no_speech = "no_speech_prob", .text = "text", .confidence = "confidence", .mean_log = "avg_logprob",
     .words = "words/*", .word = "word|text", .word_confidence = "probability|score|confidence",
     .start = "start|timestamp/0", .end = "end|timestamp/1", .has_pieces = true},
    // whisper.cpp
    {.mark = "transcription/0/text|transcription=[]", .segments = "transcription/*", .text = "text",
     .words = "tokens/*", .word = "text", .word_confidence = "p",
     .start = "offsets/from", .end = "offsets/to", .seconds = 1e-3, .has_pieces = true},
    // PocketSphinx 5
    {.mark = "t&w", .text = "t", .confidence = "p",
     .words = "w/*", .word = "t", .word_confidence = "p", .start = "b", .duration = "d"},
    // Azure: short audio and batches, then fast transcription.
    {.mark = "RecognitionStatus|NBest/0/Lexical|DisplayText|recognizedPhrases",
     .segments = "recognizedPhrases/*|", .channel = "channel", .sentences = "NBest/*|",
     .text = "Lexical|Display|DisplayText", .confidence = "Confidence",
     .words = "Words/*", .word = "Word", .word_confidence = "Confidence",
     .start = "offsetInTicks|Offset", .duration = "durationInTicks|Duration", .seconds = 1e-7},
    {.mark = "combinedPhrases", .segments = "phrases/*", .channel = "channel",
     .text = "text", .confidence = "confidence", .words = "words/*", .word = "text",
     .start = "offsetMilliseconds", .duration = "durationMilliseconds", .seconds = 1e-3},
    // Amazon Transcribe: a job with alternatives or a stream, then any other job.
    {.mark = "results/segments/0/alternatives|Transcript/Results|TranscriptEvent",
     .segments = "results/segments/*|Transcript/Results/*|TranscriptEvent/Transcript/Results/*",
     .interim = "IsPartial|Transcript/Results=[]|TranscriptEvent/Transcript/Results=[]",
     .channel = "ChannelId", .sentences = "alternatives/*", .text = "transcript",
     .words = "items/*", .word = "content", .word_confidence = "confidence",
     .start = "start_time", .end = "end_time"},
    {.mark = "results/transcripts", .utterances = "results/channel_labels/channels/*|results",
     .text = "transcripts/0/transcript", .words = "items/*", .word = "alternatives/0/content",
     .word_confidence = "alternatives/0/confidence", .start = "start_time", .end = "end_time"},
    // Deepgram
    {.mark = "results/channels|channel/alternatives", .utterances = "results/channels/*|channel",
     .interim = "is_final=false", .sentences = "alternatives/*",
     .text = "transcript", .confidence = "confidence",
     .words = "words/*", .word = "punctuated_word|word", .word_confidence = "confidence",
     .start = "start", .end = "end"},
    // Speechmatics: versions 2 and 1.
    {.mark = "results/0/alternatives/0/content|message=AddTranscript|message=AddPartialTranscript",
     .interim = "message=AddPartialTranscript",
     .words = "results/*", .word = "alternatives/0/content",
     .word_confidence = "alternatives/0/confidence", .start = "start_time", .end = "end_time"},
    {.mark = "job&words", .words = "words/*", .word = "name", .word_confidence = "confidence",
     .start = "time", .duration = "duration"},
    // IBM Watson
    {.mark = "results/0/results|results/0/final|results/0/final=false",
     .segments = "results/0/results/*|results/*", .interim = "final=false",
     .sentences = "alternatives/*", .text = "transcript", .confidence = "confidence",
     .words = "timestamps/*", .word = "0", .word_confidences = "word_confidence/*/1",
     .start = "1", .end = "2"},
    // Google: versions 1 and 2.
    {.mark = "results/0/alternatives|results=[]|response/results|totalBilledTime",
     .segments = "results/*|response/results/*", .interim = "isFinal=false|stability",
     .channel = "channelTag", .sentences = "alternatives/*",
     .text = "transcript", .confidence = "confidence",
     .words = "words/*", .word = "word", .word_confidence = "confidence",
     .start = "startTime|startOffset", .end = "endTime|endOffset", .zero_is_unsaid = true},
    // AssemblyAI
    {.mark = "text|transcript&audio_url|acoustic_model|message_type|type=Turn",
     .interim = "message_type=PartialTranscript|end_of_turn=false",
     .text = "text|transcript", .confidence = "confidence",
     .words = "words/*", .word = "text", .word_confidence = "confidence",
     .start = "start", .end = "end", .seconds = 1e-3},
    // Plain arrays: of segments, and of scored texts.
    {.mark = "0/text&0/end", .segments = "*", .no_speech = "no_speech_prob",
     .text = "text", .confidence = "confidence", .start = "start", .end = "end"},
    {.mark = "0/text|0/transcript&0/score|0/score=0|0/confidence", .sentences = "*",
     .text = "text|transcript", .confidence = "confidence", .score = "score",
     .words = "result/*", .word = "word", .word_confidence = "conf",
     .start = "start", .end = "end", .needs_text = true},
    // Vosk, and any other object with a text.
    {.mark = "text|transcript|pred_text|alternatives|nbest|result/0/word",
     .id = "id|utt_id|key|audio_filepath", .no_speech = "no_speech_prob",
     .sentences = "alternatives/*|nbest/*|",
     .text = "pred_text|text|transcript", .confidence = "confidence", .score = "score",
     .words = "result/*|words/*", .word = "word|text", .word_confidence = "conf|confidence|probability",
     .start = "start", .end = "end", .needs_text = true},
});
// clang-format on

}  // namespace espalier::detail
