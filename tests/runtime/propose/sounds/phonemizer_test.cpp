#include "lexicon/phonemizer.hpp"

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <atomic>
#include <clocale>
#include <cstdlib>
#include <thread>

#include "espalier/error.hpp"

namespace espalier::detail {
namespace {

std::string pronounced(std::string_view language, std::string_view word) {
  return fmt::format("{}", fmt::join(Phonemizer(language).phones(word), " "));
}

std::string phonemizer_refusal(std::string_view language) {
  try {
    const Phonemizer phonemizer(language);
  } catch (const Error& error) {
    CHECK(error.kind() == Error::Kind::usage);
    return error.message();
  }
  return "accepted";
}

TEST_CASE("eSpeak NG gives phones without stress, length or marks of language") {
  const std::string locale = std::setlocale(LC_CTYPE, nullptr);
  CHECK(pronounced("en", "lights") == "l aɪ t s");
  CHECK(pronounced("en", "two") == "t u");
  CHECK(pronounced("de", "küche") == "k y ç ə");
  CHECK(pronounced("de", "ku\u0308che") == "k y ç ə");
  CHECK(pronounced("fr", "les") == "l e");
  CHECK(pronounced("fr", "weekend") == "w i k ɛ n d");
  CHECK(pronounced("fr", "verre") == pronounced("fr", "vert"));
  CHECK(pronounced("ru", "свет") == "s vʲ e t");
  CHECK(pronounced("en", "").empty());
  CHECK(locale == std::setlocale(LC_CTYPE, nullptr));
}

TEST_CASE("a language tag finds the nearest voice") {
  CHECK(pronounced("de-CH", "licht") == pronounced("de", "licht"));
  CHECK(pronounced("en", "bath") == pronounced("en_US", "bath"));
  CHECK(pronounced("", "bath") == pronounced("en-US", "bath"));
  CHECK(pronounced("en", "bath") != pronounced("en-GB", "bath"));
  CHECK(pronounced("pt-BR", "noite") != pronounced("pt", "noite"));
  CHECK(pronounced("es-MX", "luz") != pronounced("es", "luz"));
  CHECK(pronounced("no", "lys") == pronounced("nb", "lys"));
  CHECK(pronounced("sr-Latn", "svetlo") == pronounced("sr", "светло"));
  CHECK(pronounced("zh-Hant-HK", "開") == pronounced("yue", "開"));
  CHECK(pronounced("zh-Hant-HK", "開") != pronounced("zh-TW", "開"));
  for (const char* language : {"xx", "xx-DE", "../en", "gmw/en", "en+f3"})
    CHECK(phonemizer_refusal(language).find("has no voice for the language") != std::string::npos);
}

TEST_CASE("Han characters sound alike only where they are homophones") {
  CHECK(pronounced("zh-CN", "灯") == pronounced("zh-CN", "登"));
  CHECK(Phonemizer("zh-CN").phones("灯").size() <= 3);
  CHECK(pronounced("zh", "买") != pronounced("zh", "卖"));
  CHECK(pronounced("ja", "開けて").starts_with("開 k"));
  CHECK(pronounced("ja", "閉めて").starts_with("閉 m"));
}

TEST_CASE("a word is text to eSpeak NG, whatever it holds") {
  CHECK(pronounced("en", "[[two]]") == "t u");
  CHECK(pronounced("en", "<two>") == "t u");
  CHECK(pronounced("en", "\0012s") == pronounced("en", "2s"));
  CHECK(pronounced("en", std::string_view("two\0two\xFFtwo", 11)) == "t u t u t u");
  CHECK(pronounced("en", "two! two") == "t u t u");
  std::string long_word;
  for (int i = 0; i < 2000; ++i) long_word += "pa";
  CHECK(Phonemizer("es").phones(long_word).size() == long_word.size());
}

TEST_CASE("an absent eSpeak NG is refused with the way to install it") {
  for (const char* library : {"/nonexistent/libespeak-ng.so.1", "libm.so.6"}) {
    setenv("ESPALIER_ESPEAK_LIBRARY", library, 1);
    CHECK(phonemizer_refusal("en").find("apt install libespeak-ng1") != std::string::npos);
  }
  unsetenv("ESPALIER_ESPEAK_LIBRARY");
  CHECK(phonemizer_refusal("en") == "accepted");
}

TEST_CASE("threads pronounce in different languages at once") {
  std::atomic<int> wrong = 0;
  std::vector<std::jthread> threads;
  for (const char* language : {"en", "fr", "de", "es"}) {
    threads.emplace_back([&wrong, language, alone = pronounced(language, "garage")] {
      for (int i = 0; i < 50; ++i) wrong += pronounced(language, "garage") == alone ? 0 : 1;
    });
  }
  threads.clear();
  CHECK(wrong == 0);
}

}  // namespace
}  // namespace espalier::detail
