#include <doctest/doctest.h>

#include "text/numbers.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

TEST_CASE("words are parted by any white space") {
  std::string_view text =
      " a\xC2\xA0"
      "b\xE3\x80\x80\tc ";
  for (const std::string_view word : {"a", "b", "c", ""}) CHECK(take_word(text) == word);
}

TEST_CASE("a number is the whole text") {
  CHECK(to_real("+1.5E2") == 150);
  CHECK(to_whole("007") == 7U);
  for (const char* text : {"", "1,5", "1 ", "x"}) CHECK_FALSE(to_real(text));
  for (const char* text : {"", "-1", "1.0", "99999999999999999999"}) CHECK_FALSE(to_whole(text));
}

TEST_CASE("case matters only where the vocabulary tells words apart") {
  Vocabulary words;
  for (const char* word : {"polish", "Polish", "straße", "école"}) words.add(word);
  for (int i = 0; i < 1000; ++i) words.add(std::to_string(i));
  CHECK(words.find("Polish") == 1U);
  CHECK(words.find("POLISH") == 0U);
  CHECK(words.find("STRASSE") == 2U);
  CHECK(words.find("ÉCOLE") == 3U);
  CHECK_FALSE(words.find_exact("POLISH"));
  CHECK_FALSE(words.find("ecole"));
}

}  // namespace
}  // namespace espalier::detail
