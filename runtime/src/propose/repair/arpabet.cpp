#include "repair/arpabet.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace espalier::detail {

std::vector<std::string_view> in_arpabet(std::string_view phone) {
  // Pairs of an IPA symbol and its name. Those of two letters come first, so that they win.
  constexpr std::string_view kPairs =
      "aɪ ay aʊ aw eɪ ey oʊ ow əʊ ow ɔɪ oy tʃ ch dʒ jh "
      "a ae æ ae ɑ aa ɒ aa ʌ ah ə ah ɐ ah ɔ ao o ao ɛ eh e eh ɚ er ɜ er ɝ er ɪ ih ᵻ ih i iy ʊ uh u "
      "uw "
      "b b d d ð dh f f ɡ g g g h hh j y k k x k l l ɬ l m m n n ŋ ng p p ɹ r r r s s ʃ sh "
      "t t ɾ t ʔ t θ th v v w w z z ʒ zh";
  std::vector<std::string_view> names;
  while (!phone.empty()) {
    std::string_view pairs = kPairs;
    std::string_view symbol = take_word(pairs);
    for (; !symbol.empty() && !phone.starts_with(symbol); symbol = take_word(pairs))
      take_word(pairs);
    if (!symbol.empty()) names.push_back(take_word(pairs));
    phone.remove_prefix(std::max<std::size_t>(symbol.size(), 1));
  }
  return names;
}

}  // namespace espalier::detail
