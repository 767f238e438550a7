// The phones of any word, from the system's eSpeak NG.
//
// eSpeak NG is under the GPL, so it is neither bundled nor linked. The first `Phonemizer` loads
// libespeak-ng.so.1, or the file that the variable ESPALIER_ESPEAK_LIBRARY names, and it stays
// loaded. Its state is global, so all calls take turns under one mutex. Nothing is cached here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace espalier::detail {

class Espeak;

/// Any number of these, of any languages, may be used from any threads.
class Phonemizer {
 public:
  /// Takes a BCP 47 tag; "de-CH" falls back to "de", and an empty tag means English. Throws `Error`
  /// of the kind `usage` if eSpeak NG is absent or cannot pronounce the language.
  explicit Phonemizer(std::string_view language_tag);

  /// The phones in IPA, without marks of stress or length. A diphthong or an affricate is one
  /// phone, a tone is part of its vowel, and a few phones have eSpeak NG's ASCII names. A Han
  /// character outside Chinese is a phone of its own. Punctuation alone may give no phones.
  std::vector<std::string> phones(std::string_view folded_word) const;

 private:
  Espeak* espeak_ = nullptr;
  std::string voice_;
  bool reads_han_ = false;
};

}  // namespace espalier::detail
