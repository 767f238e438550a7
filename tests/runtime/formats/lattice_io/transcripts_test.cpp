// What today's recognisers write: JSON, subtitles, CTM and NLSML. The fuzzers' seeds are the
// samples.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>

#include "espalier/prune.hpp"
#include "reading.hpp"
#include "support/paths.hpp"
#include "text/files.hpp"

namespace espalier::test {
namespace {

std::string transcript(const std::string& name) {
  return detail::read_file(source_path("tests/fuzz/seeds/" + name));
}

/// Those of words, and then those of sentences.
std::string confidences_of(const Lattice& lattice) {
  std::string words;
  std::string sentences;
  for (std::size_t i = 0; i < lattice.stated_confidences().size(); ++i) {
    const float confidence = lattice.stated_confidences()[i];
    const WordId word = lattice.arcs()[i].word;
    if (!std::isnan(confidence))
      (word == WordId::none ? sentences : words) +=
          fmt::format("{}={:.2g} ", lattice.spelling(word), confidence);
  }
  return words + sentences;
}

TEST_CASE("each dialect of JSON gives its words, rivals, times and confidences") {
  struct Expected {
    std::string name;
    std::string confidences;
    std::string rivals;
  };
  const std::string words = "dim=0.9 lamp=0.6 ";
  const std::string both = words + "=0.8 ";
  for (const Expected& each :
       std::vector<Expected>{{"whisper", words},
                             {"faster-whisper", words},
                             {"whisperx", words},
                             {"transformers", ""},
                             {"whisper-cpp", words},
                             {"pocketsphinx", both},
                             {"vosk", words},
                             {"azure", both + "=0.4 ", " | dim lamb -0.6932"},
                             {"azure-batch", both},
                             {"azure-fast", "=0.8 "},
                             {"amazon", words},
                             {"amazon-stream", words},
                             {"deepgram", both},
                             {"deepgram-stream", both},
                             {"speechmatics", words},
                             {"speechmatics-1", words},
                             {"ibm", both, " | dim lamb -1"},
                             {"google", both, " | dim lamb -1"},
                             {"assemblyai", both}}) {
    CAPTURE(each.name);
    const std::string bytes = transcript("json/" + each.name + ".json");
    CHECK(read(bytes) == "f: dim lamp 0" + each.rivals);
    const Lattice lattice = first(bytes);
    CHECK(lattice.is_written());
    CHECK(times_of(lattice) == "dim@0.5-1 lamp@1.25-2");
    CHECK(confidences_of(lattice) == each.confidences);
  }
}

TEST_CASE("Whisper's chance of no speech is on every arc of its segment") {
  const std::string one = R"({"start": 0, "end": 1, "text": " a", "no_speech_prob": 0.25})";
  const std::string three = "[" + one + R"(, {"start": 1, "end": 2, "text": " b"},
      {"start": 3, "end": 4, "text": " c", "no_speech_prob": 0.75}])";
  const std::string logged = changed(three, R"("start": 0,)", R"("avg_logprob": -1, "start": 0,)");
  const auto chances = [](const Lattice& lattice) {
    std::string text;
    for (std::size_t i = 0; i < lattice.arcs().size(); ++i)
      text += fmt::format("{}={} ", lattice.spelling(lattice.arcs()[i].word), lattice.no_speech(i));
    return text;
  };
  for (const std::string& bytes : {three, logged, R"({"segments": )" + logged + "}"}) {
    CAPTURE(bytes);
    const Lattice lattice = first(bytes);
    CHECK(chances(lattice) == "a=0.25 =0.25 =0 b=0 =0 =0.75 c=0.75 =0.75 ");
    CHECK(chances(prune(lattice, {.beam = 1})) == chances(lattice));
  }
  CHECK(first(one).no_speech(0) == 0.25F);
  CHECK(first(changed(one, "0.25", "25")).no_speech(0) == 0);
  check_says(changed(one, "0.25", "[1]"), "no_speech_prob");
}

TEST_CASE("a result's segments are one utterance unless they are split, and its channels never") {
  const std::string result =
      R"({"results": [{"alternatives": [{"transcript": "a"}, {"transcript": "b"}], "channelTag": 1},
      {"alternatives": [{"transcript": "c"}], "channelTag": 2}, {"alternatives": [{"transcript": "d"}], "channelTag": 1}]})";
  CHECK(read(result) == "f: a d 0 | b d -1\nf-2: c 0");
  CHECK(read(result, {.split_segments = true}) == "f: a 0 | b -1\nf-2: d 0\nf-3: c 0");
}

TEST_CASE("pieces and marks join their words, and words with no times share those around them") {
  CHECK(
      times_of(first(
          R"({"segments": [{"text": " A 2-way.", "start": 0, "end": 9, "words": [{"word": " A", "start": 1, "end": 2},
      {"word": " 2", "start": 2, "end": 3}, {"word": "-way.", "start": 3, "end": 4}]}]})")) ==
      "A@1-2 2-way.@2-4");
  CHECK(times_of(
            first(R"({"segments": [{"text": "a 20 b", "words": [{"word": "a", "start": 1, "end": 2},
      {"word": "20"}, {"word": "b", "start": 3, "end": 4}]}]})")) == "a@1-2 20@2-3 b@3-4");
  CHECK(
      times_of(first(
          R"({"job": {}, "words": [{"name": "a", "time": 1, "duration": 1}, {"name": "?", "time": 5, "duration": 1}]})")) ==
      "a?@1-2");
  const Lattice lattice = first(
      "{'segments': [{'text': 'a bcd', 'start': np.float64(1.0), 'end': 4, 'avg_logprob': -0.5, "
      "'x': (1, 2),}]}");
  CHECK(times_of(lattice) == "a@1-2 bcd@2-4");
  CHECK(confidences_of(lattice) == "=0.61 ");
}

TEST_CASE("a number is a confidence if it can be one, and otherwise a score") {
  CHECK(read(transcript("json/scored-texts.json")) == "f: dim lamp -1 | dim lamb -2");
  CHECK(read(R"([{"text": "a", "confidence": 0.2}, {"text": "b", "confidence": 0.8}])") ==
        "f: b -0.0001 | a -1.386");
  CHECK(confidences_of(first(R"({"text": "a", "confidence": 0})")) == "=0 ");
  CHECK(read(R"({"text": "a", "confidence": 0.5})", {.scores = ScoreKind::log}) == "f: a 0.5");
  const std::string commas =
      R"({"alternatives": [{"confidence" : 90,250000, "text": "a", "x": [1,2]}]})";
  CHECK(read(commas, {.format = "vosk"}) == "f: a 90.25");
  CHECK(confidences_of(first(commas)).empty());
  CHECK(read(R"([{"id": "u", "text": "a", "score": -1}, {"id": 7, "text": "b", "score": -2}])") ==
        "u: a -1\n7: b -2");
}

TEST_CASE("silence is the empty sentence, and a failure an error") {
  CHECK(read(R"({"RecognitionStatus": "NoMatch"} {"results": []} {"text": "", "segments": []})") ==
        "f: 0\nf-2: 0\nf-3: 0");
  check_says(R"({"error": {"code": 400, "message": "bad rate"}})",
             "reported a failure in place of a result: '\"bad rate");
  check_says(R"([{"text": "a", "score": 1},)", "cut short");
}

TEST_CASE("a table of cues is read by the names in its heading") {
  for (const char* table : {"Start \tEND\tText\n500\t2000\t\"go\n",
                            "A title\n\ntext\tstart_ms\tend_ms\n\"go\t500\t2000\n"}) {
    CHECK(times_of(first(table)) == "\"go@0.5-2");
  }
  for (const char* table : {"start,end,text,speaker\n500,2000,\" go,\",1\n",
                            "\"start\";\"end\";\"text\"\n\"500\";\"2000\";\"go,\"\n",
                            "```\nwho\tstart\tend\ttext\n\t500\t2000\tgo,\n```\n",
                            "start\tend\ttext\n500 2000 go,\n"}) {
    CHECK(read(table) == "f: go, 0");
    CHECK(times_of(first(table)) == "go,@0.5-2");
  }
}

TEST_CASE("Python's numbers that JSON lacks") {
  CHECK(read(R"({"text": "go", "confidence": NaN, "x": [-Infinity, Infinity]})") == "f: go 0");
  CHECK(read("{'text': 'go', 'x': np.float32(nan), 'y': -inf}") == "f: go 0");
  check_says(R"({"text": "go", "avg_logprob": -Infinity})", "must be a number");
}

TEST_CASE("lines of numbers are told apart") {
  CHECK(read("-1.5\u00A0go\u00A0on\n-2.5\u00A0go\n") == read("-1.5 go on\n-2.5 go\n"));
  check_says("0.1 0.0 0.4 0.5 0.0\n0.1 0.0 0.0 0.0 0.9\n", "[tokens]");
  check_says("-0.1,-3,-2.5\n-4.5,-0.2,-2\n", "[tokens]");
  CHECK(read("-1.5 3 4\n-2.5 3 5\n") == "f: 3 4 -1.5 | 3 5 -2.5");
}

TEST_CASE("subtitles") {
  for (const char* name : {"two.srt", "two.vtt", "two.tsv", "printed.txt"}) {
    const std::string bytes = transcript(std::string("subtitles/") + name);
    CHECK(read(bytes) == "f: dim the lamp 0\nf-2: stop 0");
    CHECK(times_of(first(bytes)) == "dim@0.5-0.962 the@0.962-1.423 lamp@1.423-2");
  }
  CHECK(read("[00:01.000 --> 00:02.000] \x1B[38;5;71m di\x1B[0mm\n") == "f: dim 0");
  const std::string cue = "1\n00:00:01,000 --> 00:00:02,000\n";
  CHECK(read(cue + "a < b\n" + cue + "\n" + cue + "42\n") == "f: a < b 0\nf-2: 0\nf-3: 42 0");
  check_says(cue + "a\n\n2\n00:00:x --> 00:00:02,000\nb\nc\n\n" + cue + "d\n",
             "f-2! f:6: expected times such as");
  check_says(cue + "a\n\n2\n00:00:x --> 00:00:02,000\nb\nc\n\n" + cue + "d\n", "\nf-3: d 0");
}

TEST_CASE("CTM") {
  const std::string ctm = transcript("ctm/two.ctm");
  CHECK(read(ctm) == "call: dim 0 | dim lamp 0\ncall-B: yes 0");
  CHECK(confidences_of(first(ctm)) == "dim=0.9 lamp=0.6 ");
  CHECK(times_of(first("u 1 0.1 0.2 a\nu 1 0.3 0.1 b NA\n")) == "a@0.1-0.3 b@0.3-0.4");
  check_says(changed(ctm, "0.6", "high"),
             "f:4:23: expected a number such as -1.5, but found 'high'\ncall-B: yes 0");
}

TEST_CASE("NLSML") {
  const std::string xml = transcript("nlsml/two.xml");
  CHECK(read(xml) == "f: dim lamp 0 | dim lamb -0.6932\nf-2: 0");
  CHECK(confidences_of(first(xml)) == "dim=0.9 lamp=0.6 =0.8 =0.4 ");
  check_says(changed(xml, "</n:result>", ""), "was that cut short?\nf-2: 0");
  check_says(xml.substr(0, xml.find("mode=")), "cut short");
}

TEST_CASE("markup of no known kind is never taken for sentences") {
  check_says(R"({"name": "a", "size": 1})",
             "JSON of no known recogniser, with the keys 'name, size'");
  for (const char* json : {"[\"a b\", \"c\"]\n", "{}\n", "[]", "[\n  1,\n  2\n]\n"})
    check_says(json, "this is JSON");
  check_says("<!DOCTYPE html>\n<p>a\n", "this is HTML");
  check_says("<?xml version='1.0'?>\n<tt/>\n", "this is XML");
  check_says("<speak>a</speak>\n", "this is XML");
  check_says("%PDF-1.7\n", "this is a PDF");
  check_says("[[-0.1, -2.5], [-3, -0.2]]", "[tokens]");
  for (const char* text :
       {"[noise] a\n", "<unk> a\n", "[ ]\n[ [ ] ]\n", "move to 1.5 2.5 now\n", "<s> a </s>\n",
        "5 6 *\n6\n", "0 1 2\n1\n", "set it to -5\nset it to -10\n", "gate a 1 2 now\n"}) {
    CHECK(read(text) == read(text, {.format = "text"}));
  }
}

}  // namespace
}  // namespace espalier::test
