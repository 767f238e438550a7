// Grammars that other people wrote.
#include <doctest/doctest.h>

#include "support/grammar_probe.hpp"
#include "support/paths.hpp"
#include "text/files.hpp"

namespace espalier::test {
namespace {

TEST_SUITE_BEGIN("corpus");

TEST_CASE("public grammars accept their own sentences") {
  const std::pair<const char*, const char*> cases[] = {
      {"jsgf/jsgf2fst/SetTimer.gram", "set a timer for two:2 minutes"},
      {"jsgf/intl/weather_mini.gram", "现在 的 天气 怎么样"},
      {"jsgf/intl/music_play_fr.gram", "je veux écouter du pink floyd"},
      {"jsgf/jsgfparser/test2.gram", "hi there bye"},
      {"jsgf/pocketsphinx/test.gram", "could you stop stop thank you"},
      {"jsgf/pocketsphinx/right_recursion_53.gram", "one hundred meter equal to mile"},
      {"jsgf/pocketsphinx/polite.gram", "kindly thanks please"},
      {"jsgf/pocketsphinx/cards.gram", "ten of clubs lady hearts"},
      {"jsgf/unimrcp/grammar.jsgf", "two"},
      {"jsgf/pyjsgf/grammars/cycle-test1.jsgf", "test x"},
      {"jsgf/pyjsgf/grammars/cycle-test2.jsgf", "test y"},
      {"jsgf/sphinx4/FeatureValueDemo.gram", "I want a cheese pizza with onions"},
      {"jsgf/sphinx4/weights.gram", "one zero"},
      {"jsgf/sphinx4/dialog.gram", "deposit one point five"},
      {"jsgf/sphinx4/nasty.gram", "I saw a cat dog dog"},
      {"jsgf/jsgftools/Ideas.gram", "the idea that the idea will suffice will suffice"},
      {"srgs/real/unimrcp.xml", "three"},
      {"gbnf/whisper-chess.gbnf", "rook to b4 f3 knight to c3 d4"},
  };
  for (const auto& entry : cases) {
    const std::string file = entry.first;
    CAPTURE(file);
    const auto grammar = GrammarProbe::of_file(outside_path("formats/" + file));
    CHECK(grammar.accepts(entry.second));
    CHECK_FALSE(grammar.accepts(std::string(entry.second) + " xyzzy"));
  }
}

TEST_CASE("a Greek grammar that wrongly declares UTF-8 is read once its code page is named") {
  const auto path = outside_path("formats/jsgf/intl/JSGF_gr.jsgf");
  CHECK(refusal(detail::read_file(path)).c_str() == doctest::Contains("name its encoding"));
  CHECK(GrammarProbe::of_file(path, {.encoding = "ISO-8859-7"}).accepts("παίξε τζαζ"));
}

TEST_CASE("public GBNF grammars with endless words are refused by name") {
  const std::pair<std::string, const char*> cases[] = {
      {"whisper-assistant", "the rules 'value', 'task' cannot"},
      {"llama-arithmetic", "cannot be turned into words"},
      {"llama-japanese", "the rule 'root' cannot"},
  };
  for (const auto& [name, message] : cases) {
    const std::string text = detail::read_file(outside_path("formats/gbnf/" + name + ".gbnf"));
    CHECK(refusal(text).c_str() == doctest::Contains(message));
  }
}

TEST_SUITE_END();

}  // namespace
}  // namespace espalier::test
