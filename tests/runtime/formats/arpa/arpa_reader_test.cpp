#include <doctest/doctest.h>

#include <numbers>
#include <string>
#include <vector>

#include "espalier/language_model.hpp"
#include "support/paths.hpp"

namespace espalier {
namespace {

constexpr std::string_view kBigram = R"(\data\
ngram 1=4
ngram 2=2

\1-grams:
-99 <s> -0.5
-1 </s>
-2 tea -0.25
-3 cup 0.125

\2-grams:
-0.75 <s> tea
-1.5 tea cup

\end\
)";

std::string changed(std::string_view from, std::string_view to) {
  std::string text(kBigram);
  return text.replace(text.find(from), from.size(), to);
}

doctest::Approx log10_of(const std::string& arpa, const std::vector<std::string>& words) {
  return doctest::Approx(LanguageModel::from_bytes(arpa).score(words) / std::numbers::ln10);
}

std::string warning_of(const std::string& arpa) {
  const LanguageModel model = LanguageModel::from_bytes(arpa);
  return model.warnings().size() == 1 ? model.warnings()[0].name : "";
}

void check_refusal(const std::string& arpa, const char* message) {
  CHECK_THROWS_WITH_AS(LanguageModel::from_bytes(arpa, "m"), doctest::Contains(message), Error);
}

TEST_CASE("a sentence is scored from <s> through </s>") {
  const std::string arpa(kBigram);
  CHECK(LanguageModel::from_bytes(arpa).order() == 2);
  CHECK(LanguageModel::from_bytes(arpa).warnings().empty());
  CHECK(log10_of(arpa, {"tea", "cup"}) == -0.75 - 1.5 + 0.125 - 1);
  CHECK(log10_of(arpa, {"cup", "tea"}) == -0.5 - 3 + 0.125 - 2 - 0.25 - 1);
  CHECK(log10_of(arpa, {}) == -0.5 - 1);
  CHECK(log10_of(arpa, {"<s>", "TEA", "Cup", "</s>"}) == -3.125);
}

TEST_CASE("a word that the model lacks is <unk>, in either case, or costs 100") {
  CHECK(log10_of(std::string(kBigram), {"mug"}) == -0.5 - 100 - 1);
  CHECK(log10_of(changed("-1 </s>", "-1 </s>\n-4 <UNK> -2"), {"mug"}) == -0.5 - 4 - 2 - 1);
  CHECK(log10_of(changed("tea cup", "tea mug"), {"mug"}) == -0.5 - 100 - 1);
}

TEST_CASE("the ways that toolkits and editors lay a model out") {
  for (const std::string& arpa : {
           "The mark \\data\\ begins it and\n\\end\\ ends it.\n" + std::string(kBigram) + "notes",
           "\xEF\xBB\xBF" + std::string(kBigram),
           changed("ngram 1=4", "ngram  1 =    4\r"),
           changed("-1.5 tea cup", " -15e-1\ttea  cup\t-7 \r"),
           changed("\\2-grams:", "\\2-GRAMS:"),
           changed("-1.5 tea cup", "-9 tea cup\n-9 <s> cup\n-1.5 tea cup"),
           changed("-3 cup", "-9 cup -9\n-9 mug\n-3 cup"),
           changed("ngram 2=2", "ngram 2=2\nngram 3=0\nngram 4=0"),
           changed("-99 <s>", "0 <s>"),
           changed("-99 <s>", "-inf <s>"),
           changed("\n\\end\\\n", ""),
       }) {
    CAPTURE(arpa);
    CHECK(log10_of(arpa, {"tea", "cup"}) == -3.125);
  }
  CHECK(log10_of(changed("-1.5", "-inf"), {"tea", "cup"}) == -0.75 - 99 + 0.125 - 1);
}

TEST_CASE("a model is read from a file, in the encoding given") {
  const test::ScratchFolder folder;
  const auto file = folder.write("m.arpa", changed("-3 cup", "-3 th\xE9"));
  const std::vector<std::string> words = {"THÉ"};
  CHECK(LanguageModel::load(file, "latin1").score(words) / std::numbers::ln10 ==
        doctest::Approx(-0.5 - 3 + 0.125 - 1));
  CHECK_THROWS_AS(LanguageModel::load(folder.path() / "absent"), Error);
}

TEST_CASE("what is odd but usable gets a warning") {
  CHECK(warning_of(changed("2=2", "2=900000000")) == "ngram-count");
  CHECK(warning_of(changed("<s> tea", "tea cup")) == "duplicate-ngram");
  CHECK(warning_of(changed("-1.5", "0.01")) == "positive-probability");
  CHECK(warning_of(changed("</s>", "end")) == "no-sentence-end");
  CHECK(warning_of(changed("\\end\\", "")) == "no-end-mark");
}

TEST_CASE("a bad model is refused at its line") {
  check_refusal("", "m: this is no ARPA model");
  check_refusal("iARPA\n" + std::string(kBigram), "m:1: this is IRSTLM's own format");
  check_refusal(std::string("mmap lm http://kheafield.com/code\n\0", 35), "binary KenLM");
  check_refusal("Trie Language Model\3", "sphinx_lm_convert");
  check_refusal(changed("\\end", "\\1-grams:\n\\end"), "m:15: the 1-grams come after");
  check_refusal("\\data\\\n\\end\\\n", "no \\1-grams:");
  check_refusal(changed("1=4", "one=4"), "m:2: expected a count");
  check_refusal(changed("2=2", "65=2"), "m:3: order 65 is past the limit");
  check_refusal(changed("2=2", "2=5000000000"), "m:3: the model has over");
  check_refusal(changed("\\2-grams:", "\\0-grams:"), "m:11: expected a heading");
  check_refusal(changed("-1.5", "nan"), "m:13:1: 'nan' is no log10 probability");
  check_refusal(changed("-1.5", "-1,5"), "m:13:1: '-1,5' is no log10 probability; write it with");
  check_refusal(changed("tea cup", "tea cup cup"), "m:13:14: 'cup' is no log10 back-off");
  check_refusal(changed("tea cup", "tea"), "m:13: a line under \\2-grams: has 3 or 4 fields");
  check_refusal(changed("-1.5 tea cup\n\n\\end\\\n", ""), "cut short");
}

}  // namespace
}  // namespace espalier
