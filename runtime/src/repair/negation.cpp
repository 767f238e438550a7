#include "repair/negation.hpp"

#include <algorithm>
#include <string>

#include "text/vocabulary.hpp"

namespace espalier::detail {
namespace {

struct Negations {
  std::string_view languages;
  std::string_view words;
};

constexpr Negations kNegations[] = {
    {" en ", " no not never none nothing neither nor without cannot dont except "},
    {" de lb ", " nicht nie niemals kein keine keinen keinem keiner nein nichts ohne net keng "},
    {" nl af ", " niet nooit geen nee niets zonder nie "},
    {" sv da nb nn no is ",
     " inte ikke ikkje ekki aldrig aldri ingen inget nej nei utan uden uten "},
    {" fr ", " ne pas jamais non aucun aucune rien sans "},
    {" es ca gl ", " no non nunca jamás mai ningún ninguna nada sin sense "},
    {" pt ", " não nunca jamais nenhum nenhuma nada sem "},
    {" it ", " non no mai nessun nessuna niente senza "},
    {" ro ", " nu niciodată nimic fără "},
    {" pl cs sk sl hr sr bs ",
     " nie ne nigdy nikdy nikoli nikad nikada nemoj bez brez не немој без "},
    {" ru uk bg be ", " не нет ні ни никогда ніколи никога недей без "},
    {" lt lv ", " ne nē niekada nekad be bez "},
    {" fi et ", " ei älä älkää ära ilman ilma "},
    {" hu ", " nem ne soha nélkül "},
    {" el ", " δεν μην μη όχι ποτέ χωρίσ "},
    {" tr ", " değil hayır yok asla sakın "},
    {" ar fa ur ", " لا لن لم ليس بدون نه نہ نہیں مت "},
    {" he ", " לא אל אין בלי "},
    {" hi ne mr ", " नहीं मत न ना होइन नको "},
    {" id ms ", " tidak jangan bukan tanpa "},
    {" vi ", " không đừng chớ chưa "},
    {" ko ", " 안 못 말고 마 마세요 "},
};
/// In scripts without spaces a negation is found within the word.
constexpr std::string_view kNegatingParts[] = {"n't", "不",   "别",     "別", "没", "沒",
                                               "勿",  "ない", "ません", "ไม่", "อย่า"};

/// Of any language: a word of another is unlikely to be one of these and then a word of the
/// grammar.
constexpr std::string_view kNegatingPrefixes =
    " un de dis non in im il ir mis anti ent des dés dé ont on av o u ne nie не раз от ";

bool lists(std::string_view list, std::string_view word) {
  return list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

}  // namespace

bool is_negation(std::string_view word, std::string_view language) {
  const std::string code = fold_case(language.substr(0, language.find_first_of("-_")));
  return std::ranges::any_of(
             kNegatingParts,
             [&](std::string_view part) { return word.find(part) != std::string_view::npos; }) ||
         std::ranges::any_of(kNegations, [&](const Negations& row) {
           return lists(row.languages, code) && lists(row.words, word);
         });
}

bool differ_by_negating_prefix(std::string_view a, std::string_view b) {
  constexpr std::size_t kShortestStem = 3;
  if (a.size() < b.size()) std::swap(a, b);
  return b.size() >= kShortestStem && a.size() > b.size() && a.ends_with(b) &&
         lists(kNegatingPrefixes, a.substr(0, a.size() - b.size()));
}

}  // namespace espalier::detail
