// These facts about eSpeak NG come from its speak_lib.h, speech.c, espeak_api.c and dictionary.c,
// and from running version 1.51:
// - espeak_Initialize prints and exits if the data is missing, and sets up audio output.
//   espeak_ng_Initialize returns a status instead, and is all that espeak_TextToPhonemes needs. It
//   sets the process's LC_CTYPE, and starts one thread, which stays idle.
// - espeak_TextToPhonemes translates one clause into a buffer of its own, and sets the text pointer
//   to null after the last. Bit 1 of its mode asks for IPA, and bits 8 to 23 hold a separator.
// - Only the functions that synthesise speech turn on SSML and [[phoneme]] input. The character
//   U+0001 always starts a command.
// - Choosing a voice prints a warning if its dictionary is smaller than the voice's `dict_min`.
// - Each change of voice takes about 0.3 ms, and leaks 1.3 kB that only synthesis would free.
#include "lexicon/phonemizer.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <mutex>
#include <sstream>

#include "support/usage.hpp"
#include "text/unicode.hpp"
#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

constexpr const char* kEspeakVariable = "ESPALIER_ESPEAK_LIBRARY";

[[noreturn]] void refuse_absent_espeak(std::string_view cause) {
  refuse_usage(fmt::format(
      "pronouncing needs eSpeak NG, which cannot be loaded ({}); install it: apt install "
      "libespeak-ng1, or dnf install espeak-ng, or set {} to the library's path",
      cause, kEspeakVariable));
}

template <class Function>
Function* espeak_function(void* library, const char* name) {
  void* found = dlsym(library, name);
  if (found == nullptr) refuse_absent_espeak(fmt::format("the library has no {}", name));
  return reinterpret_cast<Function*>(found);
}

std::string as_espeak_tag(std::string_view tag) {
  std::string plain = fold_case(tag);
  std::ranges::replace(plain, '_', '-');
  return plain;
}

/// The tags to look for, best first: "zh-Hant-HK" gives zh-hant-hk, zh-hant, zh-hk and zh, each
/// after the tag that eSpeak NG has for it, if that differs.
std::vector<std::string> espeak_tags(std::string_view language_tag) {
  // The plain Mandarin voice of version 1.51 reads its own pinyin as English.
  static const std::map<std::string_view, std::string_view> kOtherTags{{"", "en-us"},
                                                                       {"en", "en-us"},
                                                                       {"zh", "cmn-latn-pinyin"},
                                                                       {"cmn", "cmn-latn-pinyin"},
                                                                       {"zh-hk", "yue"},
                                                                       {"zh-mo", "yue"},
                                                                       {"no", "nb"},
                                                                       {"nn", "nb"},
                                                                       {"iw", "he"},
                                                                       {"in", "id"}};
  std::vector<std::string> tags;
  const auto add = [&](const std::string& tag) {
    if (const auto other = kOtherTags.find(tag); other != kOtherTags.end())
      tags.emplace_back(other->second);
    tags.push_back(tag);
  };
  const std::string whole = as_espeak_tag(language_tag);
  add(whole);
  std::istringstream subtags(whole);
  std::string language;
  std::getline(subtags, language, '-');
  for (std::string subtag; std::getline(subtags, subtag, '-');)
    add(fmt::format("{}-{}", language, subtag));
  add(language);
  return tags;
}

constexpr bool is_han(char32_t c) {
  return (c >= 0x3400 && c <= 0x9FFF) || (c >= 0xF900 && c <= 0xFAFF) ||
         (c >= 0x20000 && c <= 0x3FFFF);
}

/// Control characters and the brackets of eSpeak NG's markup. The application may have turned that
/// markup on for its own speech.
constexpr bool is_espeak_markup(char32_t c) {
  return c < ' ' || c == '[' || c == ']' || c == '<' || c == '>';
}

/// Adds the phones of eSpeak NG's output, less its marks. "(en)" marks a change of language, and a
/// hyphen an unstressed syllable.
void add_espeak_phones(std::string_view output, std::vector<std::string>& phones) {
  constexpr std::array<std::string_view, 6> kMarks{"ˈ", "ˌ", "ː", "ˑ", ":", "-"};
  for (std::string_view name = take_word(output); !name.empty(); name = take_word(output)) {
    std::string phone(name);
    for (std::size_t at = 0; (at = phone.find('(')) != std::string::npos;)
      phone.erase(at, std::min(phone.find(')', at), phone.size()) + 1 - at);
    for (const std::string_view mark : kMarks) {
      for (std::size_t at = 0; (at = phone.find(mark)) != std::string::npos;)
        phone.erase(at, mark.size());
    }
    if (!phone.empty()) phones.push_back(std::move(phone));
  }
}

std::mutex espeak_mutex;

}  // namespace

/// The first fields of espeak_VOICE.
struct EspeakVoice {
  const char* name;
  /// Pairs of a priority byte, where lower is better, and a tag ended by NUL. Priority 0 ends them.
  const char* languages;
  const char* file;
};

/// One loaded copy of the library. Every use must hold `espeak_mutex`.
class Espeak {
 public:
  static Espeak& load() {
    const char* chosen = secure_getenv(kEspeakVariable);
    const char* path = chosen != nullptr && *chosen != '\0' ? chosen : "libespeak-ng.so.1";
    void* library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) refuse_absent_espeak(dlerror());
    // It is never destroyed, since another thread may be parsing while the process exits.
    static auto& loaded = *new std::map<void*, Espeak>;
    return loaded.try_emplace(library, library).first->second;
  }

  explicit Espeak(void* library)
      : set_voice_(espeak_function<int(const char*)>(library, "espeak_ng_SetVoiceByName")),
        current_voice_(espeak_function<const EspeakVoice*()>(library, "espeak_GetCurrentVoice")),
        list_voices_(espeak_function<const EspeakVoice**(void*)>(library, "espeak_ListVoices")),
        translate_(espeak_function<const char*(const void**, int, int)>(library,
                                                                        "espeak_TextToPhonemes")) {
    espeak_function<void(const char*)>(library, "espeak_ng_InitializePath")(nullptr);
    const char* folder = "";
    espeak_function<const char*(const char**)>(library, "espeak_Info")(&folder);
    data_ = folder;
    const std::string locale = std::setlocale(LC_CTYPE, nullptr);
    const int status = espeak_function<int(void*)>(library, "espeak_ng_Initialize")(nullptr);
    std::setlocale(LC_CTYPE, locale.c_str());
    if (status != 0) refuse_absent_espeak(fmt::format("its data in {} cannot be read", folder));
  }

  /// The file of the voice that suits the tag best; empty if there is none.
  std::string find_voice(std::string_view tag) const {
    std::string best;
    int best_priority = 256;
    for (const EspeakVoice** voice = list_voices_(nullptr); *voice != nullptr; ++voice) {
      for (const char* entry = (*voice)->languages; *entry != 0;) {
        const int priority = static_cast<unsigned char>(*entry);
        const std::string_view language(entry + 1);
        if (priority < best_priority && as_espeak_tag(language) == tag) {
          best = (*voice)->file;
          best_priority = priority;
        }
        entry += language.size() + 2;
      }
    }
    return best;
  }

  /// Whether the voice's dictionary is there in full. eSpeak NG would print a warning otherwise.
  bool has_dictionary(const std::string& voice) const {
    std::ifstream file(data_ / "lang" / voice);
    std::string dictionary;
    std::uintmax_t least_size = 1;
    for (std::string line, key; std::getline(file, line); key.clear()) {
      std::istringstream fields(line);
      fields >> key;
      if (key == "dict_min") fields >> least_size;
      if (key == "dictionary" || (key == "language" && dictionary.empty())) fields >> dictionary;
      if (key == "language") dictionary = dictionary.substr(0, dictionary.find('-'));
    }
    std::error_code absent;
    const std::uintmax_t size = std::filesystem::file_size(data_ / (dictionary + "_dict"), absent);
    return !absent && size >= least_size;
  }

  /// It asks the library which voice is in use, since the application may use eSpeak NG too.
  void use_voice(const std::string& voice) {
    const char* current = current_voice_()->file;
    if (current != nullptr && voice == current) return;
    if (set_voice_(voice.c_str()) != 0)
      refuse_absent_espeak(fmt::format("its voice {} cannot be read", voice));
  }

  void add_phones(const std::string& text, std::vector<std::string>& phones) {
    constexpr int kUtf8 = 1;
    constexpr int kIpaWithSpaces = 2 | (' ' << 8);
    for (const void* rest = text.c_str(); rest != nullptr;) {
      const char* output = translate_(&rest, kUtf8, kIpaWithSpaces);
      if (output == nullptr) return;
      add_espeak_phones(output, phones);
    }
  }

 private:
  int (*set_voice_)(const char*);
  const EspeakVoice* (*current_voice_)();
  const EspeakVoice** (*list_voices_)(void*);
  const char* (*translate_)(const void**, int, int);
  std::filesystem::path data_;
};

Phonemizer::Phonemizer(std::string_view language_tag) {
  const std::scoped_lock lock(espeak_mutex);
  espeak_ = &Espeak::load();
  for (const std::string& tag : espeak_tags(language_tag)) {
    if (voice_.empty()) voice_ = espeak_->find_voice(tag);
  }
  if (voice_.empty() || !espeak_->has_dictionary(voice_)) {
    refuse_usage(fmt::format(
        "eSpeak NG has no {} for the language {}; name another language (espeak-ng --voices lists "
        "them), or repair by letters or with a lexicon",
        voice_.empty() ? "voice" : "full dictionary", excerpt(language_tag)));
  }
  espeak_->use_voice(voice_);
  reads_han_ = voice_.starts_with("sit/cmn") || voice_.starts_with("sit/yue");
}

std::vector<std::string> Phonemizer::phones(std::string_view folded_word) const {
  // eSpeak NG has buffers of fixed size for a word, so a longer one is read in pieces.
  constexpr std::size_t kPieceLetters = 32;
  const std::string word = composed(folded_word);
  std::vector<std::string> phones;
  std::string piece;
  std::size_t letters = 0;
  const auto read_piece = [&] {
    if (!piece.empty()) espeak_->add_phones(piece, phones);
    piece.clear();
    letters = 0;
  };

  const std::scoped_lock lock(espeak_mutex);
  espeak_->use_voice(voice_);
  for (std::string_view rest = word; !rest.empty();) {
    const Character letter = take_character(rest);
    if (!letter.is_valid() || is_espeak_markup(letter.code)) {
      read_piece();
    } else if (is_han(letter.code) && !reads_han_) {
      // Other voices, Japanese too, say "Chinese letter", so 開 (open) would sound like 閉 (close).
      read_piece();
      phones.emplace_back(letter.bytes);
    } else {
      piece += letter.bytes;
      if (++letters == kPieceLetters) read_piece();
    }
  }
  read_piece();
  return phones;
}

}  // namespace espalier::detail
