#include "language/function_words.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "espalier/error.hpp"
#include "language/segments.hpp"

namespace espalier::detail {
namespace {

using WordKind = FunctionWords::Class;

/// A text that has what is looked for, and a similar one that has not.
struct Contrast {
  const char* language;
  std::string_view with;
  std::string_view without;
};

void check_class(WordKind kind, std::initializer_list<Contrast> contrasts) {
  for (const Contrast& contrast : contrasts) {
    INFO(std::string(contrast.with));
    const Language language(contrast.language);
    const FunctionWords words(language);
    CHECK(words.count(said_words(contrast.with, language), kind) > 0);
    CHECK(words.count(said_words(contrast.without, language), kind) == 0);
  }
}

TEST_CASE("every language's file loads, and has negations") {
  CHECK(LanguageFile::codes().size() >= 53);
  for (const std::string_view code : LanguageFile::codes()) {
    INFO(std::string(code));
    const FunctionWords words{Language(code)};
    std::vector<std::string> negations = words.decisive_words();
    std::erase_if(negations, [&](const auto& word) { return !words.is(word, WordKind::negation); });
    // Thai's are all runs of several characters.
    CHECK((!negations.empty() || code == "th"));
    CHECK_FALSE(words.empty());
    CHECK_FALSE(words.is_stock_phrase({}));
    // Repair may drop these classes freely, and a negation never.
    for (const std::string& negation : negations) {
      INFO(negation);
      for (const WordKind kind : {WordKind::article, WordKind::preposition, WordKind::filler})
        CHECK_FALSE(words.is(negation, kind));
    }
  }
  CHECK(FunctionWords(Language("tlh")).empty());
}

TEST_CASE("negations and exceptions are found in each language") {
  check_class(WordKind::negation, {{"en", "Don't open it", "open the donut"},
                                   {"fr", "n'ouvre rien", "ouvre le nord"},
                                   {"zh-CN", "不要开灯", "请开灯"},
                                   {"zh-TW", "除了臥室都關掉", "臥室都關掉"},
                                   {"zh-HK", "唔好開燈", "唔該開燈"},
                                   {"ja", "電気をつけないで", "電気をつけて"},
                                   {"th", "อย่าเปิดไฟ", "เปิดไฟ"},
                                   {"ko", "불 켜지마", "불 켜줘"},
                                   {"tr", "IŞIĞI AÇMAYIN", "aydınlatma aç"},
                                   {"tr", "mutfak hariç", "mutfak dahil"},
                                   {"ru", "Не включай свет", "включи неон"},
                                   {"ru", "везде кроме кухни", "везде и на кухне"},
                                   {"el", "ΧΩΡΊΣ ζάχαρη", "με ζάχαρη"},
                                   {"sr-Latn", "nemoj da pališ", "upali"},
                                   {"sr", "немој да палиш", "упали"},
                                   {"pt-BR", "não ligue", "ligue no quarto"},
                                   {"pl", "nie włączaj", "no włącz"},
                                   {"ar", "لا تفتح الباب", "افتح الباب"}});
}

TEST_CASE("questions are told from requests") {
  check_class(WordKind::question, {{"en", "did you open it", "could you open it"},
                                   {"zh", "谁开了灯", "可以开灯吗"},
                                   {"tr", "kapı açık mı", "kapıyı açar mısın"},
                                   {"ru", "кто открыл дверь", "можешь открыть дверь"},
                                   {"sv", "är dörren låst", "kan du låsa dörren"},
                                   {"pl", "kto otworzył", "czy możesz otworzyć"},
                                   {"fi", "onko ovi auki", "voitko avata oven"},
                                   {"vi", "bao nhiêu độ", "đặt hai mươi độ"}});
}

TEST_CASE("subjects are told from the listener") {
  check_class(WordKind::subject, {{"en", "I locked it", "can you lock it"},
                                  {"zh", "她开了灯", "帮我开灯"},
                                  {"tr", "ben açtım", "sen aç"},
                                  {"ru", "я открыл", "ты открой"},
                                  {"da", "jeg låste", "kan du låse"},
                                  {"pt", "eu abri", "você pode abrir"},
                                  {"he", "אני פתחתי", "אתה יכול לפתוח"},
                                  {"id", "dia membuka pintu", "buka pintu"}});
}

TEST_CASE("articles, prepositions and fillers are told from the words that matter") {
  check_class(WordKind::article, {{"en", "the lamp", "two lamps"},
                                  {"zh", "卧室的灯", "卧室灯"},
                                  {"tr", "bu lamba", "iki lamba"},
                                  {"ru", "моё радио", "всё радио"},
                                  {"hu", "a lámpa", "minden lámpa"},
                                  {"el", "το φως", "δύο φώτα"},
                                  {"ca", "els llums", "tots dos llums"},
                                  {"nb", "mitt rom", "alle rom"}});
  check_class(WordKind::preposition, {{"en", "in bed", "lights off"},
                                      {"zh", "在厨房", "关厨房"},
                                      {"tr", "mutfak için", "mutfak hariç"},
                                      {"ru", "на кухне", "без кухни"},
                                      {"cs", "v kuchyni", "bez kuchyně"},
                                      {"ro", "în baie", "fără baie"},
                                      {"sv", "i köket", "slå av"},
                                      {"ms", "di dapur", "tanpa dapur"}});
  check_class(WordKind::filler, {{"en", "please stop", "stop"},
                                 {"zh", "开一下", "开一号"},
                                 {"tr", "LÜTFEN dur", "dur"},
                                 {"ru", "стоп, пожалуйста", "стоп"},
                                 {"uk", "стоп, будь ласка", "будь тихіше"},
                                 {"ja", "止めてください", "止めて"},
                                 {"th", "หยุดครับ", "หยุด"},
                                 {"lt", "prašau sustok", "sustok"}});
}

TEST_CASE("an ordinal that is also a common word is not taken for a number") {
  check_class(WordKind::not_number, {{"en", "second", "third"},
                                     {"fr", "seconde", "troisième"},
                                     {"es", "cuarto", "quinto"},
                                     {"pt", "quarto", "quatro"},
                                     {"ca", "segon", "dos"},
                                     {"sv", "andra", "tredje"},
                                     {"fi", "toinen", "kaksi"},
                                     {"ar", "ثانية", "ثلاثة"}});
}

/// Calls `relation` on a word with one that is so related to it, and with one that is not.
void check_pairs(bool (FunctionWords::*relation)(std::string_view, std::string_view) const,
                 std::initializer_list<std::pair<std::string_view, Contrast>> cases) {
  for (const auto& [word, contrast] : cases) {
    const Language language(contrast.language);
    const FunctionWords words(language);
    const auto folded = [&](std::string_view text) { return said_words(text, language).at(0); };
    const std::string related = folded(contrast.with);
    CAPTURE(related);
    CHECK((words.*relation)(related, folded(word)));
    CHECK_FALSE((words.*relation)(folded(contrast.without), folded(word)));
  }
}

TEST_CASE("opposites are listed, or differ by a negating prefix or ending") {
  check_pairs(&FunctionWords::are_opposites, {{"lock", {"en", "unlock", "block"}},
                                              {"开", {"zh", "关", "凯"}},
                                              {"aç", {"tr", "kapat", "saç"}},
                                              {"kapat", {"tr", "kapatma", "kapatın"}},
                                              {"включи", {"ru", "выключи", "включим"}},
                                              {"включай", {"ru", "выключай", "включая"}},
                                              {"zapínej", {"cs", "nezapínej", "zapínám"}},
                                              {"ligue", {"pt", "desligue", "liga"}},
                                              {"på", {"sv", "av", "påse"}},
                                              {"låst", {"sv", "olåst", "blåst"}},
                                              {"įjunkite", {"lt", "išjunkite", "įjunkime"}},
                                              {"켜줘", {"ko", "꺼줘", "켜요"}}});
}

TEST_CASE("a verb's past form is a statement") {
  check_pairs(&FunctionWords::is_statement_form, {{"stop", {"en", "stopped", "stopper"}},
                                                  {"kapat", {"tr", "kapattım", "kapatın"}},
                                                  {"включи", {"ru", "включила", "включите"}},
                                                  {"відчини", {"uk", "відчинив", "відчиніть"}},
                                                  {"öppna", {"sv", "öppnade", "öppnare"}},
                                                  {"tænd", {"da", "tændte", "tænde"}},
                                                  {"lås", {"nb", "låste", "låse"}},
                                                  {"stop", {"nl", "stopte", "stoppen"}}});
}

TEST_CASE("a stock phrase is the whole sentence, or its start where the file says so") {
  for (const Contrast& contrast : std::initializer_list<Contrast>{
           {"en", "Thanks for watching, everyone!", "Thanks, lights off"},
           {"zh", "谢谢观看，再见", "谢谢，请关灯"},
           {"tr", "İzlediğiniz için teşekkür ederim.", "Teşekkürler, ışığı kapat"},
           {"ru", "Продолжение следует...", "Продолжение"},
           {"ja", "ご視聴ありがとうございました。", "ありがとう、電気を消して"},
           {"ko", "시청해 주셔서 감사합니다.", "감사합니다 불 꺼줘"},
           {"pl", "Dziękuję za uwagę.", "Dziękuję, zgaś światło"},
           {"pt", "Obrigado.", "Obrigado, apague a luz"}}) {
    INFO(std::string(contrast.with));
    const Language language(contrast.language);
    const FunctionWords words(language);
    CHECK(words.is_stock_phrase(said_words(contrast.with, language)));
    CHECK_FALSE(words.is_stock_phrase(said_words(contrast.without, language)));
  }
}

TEST_CASE("a line with no known key is refused with its place") {
  const Language language("sv");
  const auto read = [&](std::string_view text) {
    LanguageFile file;
    file.read(text);
    return FunctionWords(file, language);
  };
  CHECK(read("# note\n\nnegations: inte\n").is("inte", WordKind::negation));
  for (const char* text : {"# note\nnegation: inte\n", "\ninte aldrig", "\nnegations inte"})
    CHECK_THROWS_WITH_AS(read(text), doctest::Contains("sv.txt:2"), Error);
}

TEST_CASE("a language has root.txt and its own file, which all its tags share") {
  CHECK(Language("de-AT").file == Language("DE_ch").file);
  CHECK(Language("fr")["after-hour"] == Forms{"heures", "heure"});
  CHECK_FALSE(Language("fr").has("past"));
  CHECK(Language("az").has_dotless_i);
  CHECK(Language("sw").decimal_mark == '.');
  CHECK(Language("tlh").find("measures", "mph") == "");
  CHECK_FALSE(Language("tlh").find("measures", "mister"));
  CHECK(Language().forms("abbreviations", "dr") == Forms{"doctor", "drive"});
  CHECK(Language().forms("abbreviations", "=") == Forms{"equals"});
}

TEST_CASE("each file's lists have the shape that the code indexes") {
  for (const std::string_view code : LanguageFile::codes()) {
    INFO(std::string(code));
    const Language language(code);
    if (language.has("months")) CHECK(language["months"].size() == 12);
    if (language.has("icu-respelling")) CHECK(language["icu-respelling"].size() == 2);
    for (const std::string& day : language["days"]) CHECK(std::ranges::count(day, '*') == 1);
    if (!language.has("past")) continue;
    CHECK(language.has("to"));
    CHECK(language["minutes"].size() == 2);
    CHECK(language["am-pm"].size() == 2);
  }
}

}  // namespace
}  // namespace espalier::detail
