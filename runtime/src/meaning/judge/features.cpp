#include "judge/features.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "text/units.hpp"

namespace espalier::detail {
namespace {

using Kind = Hearing::Kind;

/// Every feature is bounded where the data ends, so that no input outside it gets a wild figure.
constexpr double kMostSurprisal = 1;
constexpr double kMostCost = 8;
constexpr double kMostUnits = 40;
constexpr double kMostBackground = 3;
/// Whisper gives real speech a chance of no speech up to about this.
constexpr double kNoSpeechInSpeech = 0.3;

struct FeatureWriter {
  void operator()(std::string_view name, double value) {
    if (value != 0) list.emplace_back(name, value);
  }
  void flag(std::string_view name, bool holds) { (*this)(name, holds ? 1 : 0); }

  FeatureList list;
};

/// The negative log of a chance, up to that of 1 in 100.
double surprisal(double chance) { return -std::log(std::clamp(chance, 0.01, 1.0)); }

/// From 0 to 1: how much the recogniser doubted the utterance as a whole.
double uncertainty(const Hearing& hearing) {
  return std::sqrt(std::clamp(hearing.mean_surprisal.value_or(0), 0.0, kMostSurprisal));
}

/// How much of the other texts' probability has a word that would turn the meaning: a negation, an
/// opposite, or other digits. If such a text is no sentence of the grammar, it is no rival.
double contrary_mass(const Comparison& comparison) {
  const FunctionWords& small = comparison.function_words();
  const WordRun path =
      words_on(*comparison.hearing.lattice, comparison.sentence.arcs, comparison.language);
  // Several numerals are mostly one string of digits, which each text groups in its own way.
  const bool has_one_numeral = std::ranges::count_if(path, has_digit) == 1;
  double most = 0;
  for (const auto& [other, mass] : comparison.hearing.expected) {
    const std::string& word = other;
    if (mass <= most || std::ranges::count(path, word) > 0) continue;
    const auto is_turned = [&](const std::string& own) {
      const bool are_numerals =
          has_one_numeral && has_digit(own) && has_digit(word) && own.size() == word.size();
      return (are_numerals || small.are_opposites(own, word)) &&
             comparison.hearing.support(own, 1) < 1;
    };
    if (small.is(word, FunctionWords::Class::negation) || std::ranges::any_of(path, is_turned))
      most = mass;
  }
  return std::min(most, 1.0);
}

/// How the recogniser's other paths bear on the sentence's words. Digits are left to the rivals and
/// the rules, since the texts of a list group the same digits in many ways.
void add_support(const Comparison& comparison, double share, FeatureWriter& add) {
  const Sentence& sentence = comparison.sentence;
  double mean = 0;
  double least = 1;
  const Lattice& lattice = *comparison.hearing.lattice;
  for (const Word& word : sentence.words) {
    if (has_digit(lattice.spelling(lattice.arcs()[word.arc].word))) continue;
    const double support = comparison.support(word.arc);
    mean += (1 - support) / comparison.size();
    least = std::min(least, support);
  }
  if (comparison.hearing.kind == Kind::text) {
    add("list.mean_doubt", mean);
    add("list.rivals", 1 - share);
    add("list.contrary_words", std::max(contrary_mass(comparison) - (1 - share), 0.0));
    return;
  }
  // A lattice holds only the paths that its recogniser kept, so a little doubt counts for much.
  add("lattice.mean_doubt", mean);
  add("lattice.worst_doubt", std::sqrt(1 - least));
  add("lattice.rivals", 1 - share);
  if (comparison.meanings.are_words())
    add("lattice.sentence_doubt", 1 - sentence.confidence.value_or(0));
}

Units letters_in(const WordRun& words) {
  Units letters;
  for (const std::string& word : words) letters += letters_of(word);
  std::erase(letters, U'\'');
  return letters;
}

/// "kitchin" and "kitchen" are both "ktchn". Accents and doubled letters do not count.
Units consonants_of(Units letters) {
  std::erase_if(letters, [](char32_t c) { return is_vowel_letter(c) || is_accent(c); });
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return letters;
}

/// Levenshtein's, over the first so many letters.
double letter_distance(UnitsView a, UnitsView b) {
  constexpr std::size_t kMostLetters = 64;
  a = a.substr(0, kMostLetters);
  b = b.substr(0, kMostLetters);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char32_t letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t best =
          std::min({diagonal + (letter == b[j - 1] ? 0 : 1), row[j] + 1, row[j - 1] + 1});
      diagonal = std::exchange(row[j], best);
    }
  }
  return static_cast<double>(row.back());
}

/// The two sides of a change, as words.
struct Sides {
  Sides(const Comparison& comparison, const Change& change)
      : heard(comparison.heard(change)),
        said(comparison.spoken(change.start, change.end)),
        heard_content(heard),
        said_content(said) {
    const auto is_minor = [&](const std::string& word) {
      return comparison.function_words().is_minor(word);
    };
    std::erase_if(heard_content, is_minor);
    std::erase_if(said_content, is_minor);
  }
  bool are_minor() const { return heard_content.empty() && said_content.empty(); }

  WordRun heard;
  WordRun said;
  WordRun heard_content;  ///< Without articles, prepositions and fillers.
  WordRun said_content;
};

/// How alike the two sides of a substitution sound and are spelt.
void add_likeness(const Comparison& comparison, const Change& change, const Sides& sides,
                  FeatureWriter& add) {
  // The long part that two compounds share makes them no likelier to be one word.
  constexpr std::uint32_t kLongWord = 8;
  const double units = std::clamp(std::max(change.heard_units, change.said_units), 1U, kLongWord);
  add("edit.cost_per_unit", change.cost / units);
  add("edit.growth", std::log(std::max(1.0, (change.said_units + 1.0) / (change.heard_units + 1))));
  add("edit.log_units", std::log(units));
  if (comparison.evidence.is_by_letters) add("edit.cost_per_letter", change.cost / units);
  const Units heard = letters_in(sides.heard);
  const Units said = letters_in(sides.said);
  const auto common =
      static_cast<std::size_t>(std::ranges::mismatch(heard, said).in1 - heard.begin());
  const bool is_statement =
      change.start == 0 && !sides.heard.empty() && !sides.said.empty() &&
      comparison.function_words().is_statement_form(sides.heard[0], sides.said[0]);
  add.flag("edit.statement_verb", is_statement);
  if (is_statement) return;
  add.flag("edit.same_first_letter", common > 0);
  add.flag("edit.only_ending", common >= 2 && common == std::min(heard.size(), said.size()) &&
                                   std::max(heard.size(), said.size()) <= common + 2);
  add.flag("edit.only_vowel_letters", comparison.evidence.is_by_letters &&
                                          !consonants_of(heard).empty() &&
                                          consonants_of(heard) == consonants_of(said));
}

/// What kind of words changed, and what they are to the sentence.
void add_role(const Comparison& comparison, const Change& change, const Sides& sides,
              FeatureWriter& add) {
  add.flag("edit.preposition", sides.are_minor());
  add.flag("edit.made_up", sides.heard.empty() && !sides.are_minor());
  add.flag("edit.content_lost", sides.said_content.empty() && !sides.are_minor());
  const auto is_known = [&](const std::string& word) { return comparison.knows(word); };
  add.flag("edit.heard_in_grammar", std::ranges::any_of(sides.heard_content, is_known));
  const auto is_number = [&](const std::string& word) {
    return comparison.language.is_number(word);
  };
  add.flag("edit.number_made", change.cost > 0 && std::ranges::any_of(sides.said, is_number) &&
                                   std::ranges::none_of(sides.heard, is_number));
  add.flag("edit.opens", change.start == 0);
  add.flag("edit.with_wildcard", comparison.has_wildcard());
  if (sides.said.empty() && !sides.are_minor()) {
    add.flag("edit.dropped_by_slot",
             comparison.carries_meaning(std::max(change.start, 1U) - 1,
                                        std::min(change.end + 1, comparison.size())));
  }
  if (sides.said_content.empty()) return;
  if (!comparison.carries_meaning(change.start, change.end)) {
    // Under tags, the words outside the slots are those that name the command.
    if (!tags(comparison.sentence).empty())
      add("edit.command_cost", std::min(change.cost, kMostCost));
    return;
  }
  const Hearing& hearing = comparison.hearing;
  add("edit.slot", 1);
  add("edit.slot_cost", std::min(change.cost, kMostCost));
  add.flag("edit.slot_scored", hearing.mean_surprisal.has_value());
  add("edit.slot_murkiness", uncertainty(hearing));
}

/// How much the recogniser doubted what it heard there.
void add_doubt(const Comparison& comparison, const Change& change, const Sides& sides,
               FeatureWriter& add) {
  const Hearing& hearing = comparison.hearing;
  add.flag("edit.scored", hearing.mean_surprisal.has_value());
  add("edit.murkiness", uncertainty(hearing));
  double stated = 1;
  for (const Change::InputWord& word : change.heard)
    stated = std::min(stated, comparison.stated(word.arc).value_or(1));
  add("edit.stated_doubt", 1 - stated);
  if (hearing.has_one_path) return;
  add(hearing.kind == Kind::lattice ? "edit.in_lattice"
      : hearing.mean_surprisal      ? "edit.in_scored_list"
                                    : "edit.in_unscored_list",
      1);
  double elsewhere = sides.said_content.empty() ? 0 : 1;
  for (const std::string& word : sides.said_content)
    elsewhere = std::min(elsewhere, hearing.support(word, 1));
  add("edit.on_other_paths", std::sqrt(elsewhere));
}

/// About how many units the command has. Skip words would fit any command, so they do not count.
double units_of_command(const Comparison& comparison) {
  double all = 0;
  double skipped = 0;
  for (std::uint32_t i = 0; i < comparison.size(); ++i) {
    const Word& word = comparison.sentence.words[i];
    const auto length = static_cast<double>(comparison.is_wild(i) ? 0 : word.text.size());
    all += length;
    skipped += word.is_skip_word ? length : 0;
  }
  return std::clamp(comparison.evidence.units * (1 - skipped / std::max(all, 1.0)), 1.0,
                    kMostUnits);
}

/// Articles and fillers come and go whatever they sound like, so they have a factor of their own.
FeatureList features_of_edit(const Comparison& comparison, const Change& change, double share) {
  const Sides sides(comparison, change);
  FeatureWriter add;
  const auto has_preposition = [&](const WordRun& words) {
    return comparison.function_words().count(words, FunctionWords::Class::preposition) > 0;
  };
  if (change.kind == Change::Kind::hesitation ||
      (sides.are_minor() && !has_preposition(sides.heard) && !has_preposition(sides.said))) {
    add("article", 1);
    add.flag("article.with_wildcard", comparison.has_wildcard());
    return std::move(add.list);
  }
  add("edit", 1);
  add("edit.cost", std::min(change.cost, 2 * kMostCost));
  add.flag("edit.sounds_same", change.cost == 0);
  add("edit.short_sentence", std::log(kMostUnits / units_of_command(comparison)));
  add("edit.rivals", std::sqrt(1 - share));
  if (!sides.heard.empty() && !sides.said.empty()) add_likeness(comparison, change, sides, add);
  add_role(comparison, change, sides, add);
  add_doubt(comparison, change, sides, add);
  return std::move(add.list);
}

/// A weak model loses a little on every word. What counts is the loss beyond that background.
FeatureList features_of_frames(const Comparison& comparison, const Change& change) {
  const Evidence& evidence = comparison.evidence;
  const double units = std::max({change.heard_units, change.said_units, 1U});
  const double others = std::max(3.0, static_cast<double>(evidence.units) - change.said_units);
  const double background = std::min((evidence.loss - change.loss) / others, kMostBackground);
  const double excess = std::max(change.loss - background * units, 0.0) / (units + 1);
  const Sides sides(comparison, change);
  FeatureWriter add;
  add("frames", 1);
  add("frames.excess", excess);
  if (comparison.carries_meaning(change.start, change.end)) add("frames.slot_excess", excess);
  add("frames.background", background);
  add("frames.loss_in_sentence", change.loss / units_of_command(comparison));
  add("frames.log_units", std::log(units));
  add("frames.murkiness",
      std::min(comparison.hearing.mean_surprisal.value_or(0), 1.5 * kMostSurprisal));
  add("frames.extra_tokens", std::log((units + 1) / (change.said_units + 1)));
  add.flag("frames.made_up", change.heard.empty());
  add.flag("frames.minor_word", !sides.said.empty() && sides.said_content.empty());
  add.flag("frames.with_wildcard", comparison.has_wildcard());
  return std::move(add.list);
}

}  // namespace

double no_speech_of(const Comparison& comparison) {
  const Lattice* lattice = comparison.hearing.lattice;
  float most = 0;
  if (lattice == nullptr) return most;
  for (const Word& word : comparison.sentence.words)
    most = std::max(most, lattice->no_speech(word.arc));
  return most;
}

FeatureList features_of_hearing(const Comparison& comparison, double share) {
  const Hearing& hearing = comparison.hearing;
  FeatureWriter add;
  add("hearing", 1);
  if (comparison.has_wildcard()) add("hearing.wildcard_murkiness", uncertainty(hearing));
  if (hearing.kind == Kind::frames) return std::move(add.list);
  double stated = 1;
  for (const Word& word : comparison.sentence.words)
    stated = std::min(stated, comparison.stated(word.arc).value_or(1));
  add("hearing.least_stated", surprisal(stated));
  if (!hearing.lattice->stated_confidences().empty())
    add("hearing.great_surprise",
        std::max(hearing.mean_surprisal.value_or(0) - kMostSurprisal, 0.0));
  add("hearing.no_speech",
      std::max(surprisal(1 - no_speech_of(comparison)) - surprisal(1 - kNoSpeechInSpeech), 0.0));
  if (!hearing.has_one_path) add_support(comparison, share, add);
  return std::move(add.list);
}

FeatureList features_of_departure(const Comparison& comparison, const Departure& departure) {
  const Hearing& hearing = comparison.hearing;
  const auto is_minor = [&](const std::string& word) {
    return comparison.function_words().is_minor(word);
  };
  WordRun heard;
  for (const Hearing::Word& word : departure.heard) heard.push_back(word.text);
  double support = 1;
  for (const std::string& word : departure.said)
    support = std::min(support, hearing.support(word, 1));
  for (const Hearing::Word& word : departure.heard) {
    if (departure.said.empty()) support = std::min(support, 1 - word.support);
  }
  FeatureWriter add;
  add("path", 1);
  add("path.improbability", surprisal(support));
  add("path.murkiness", uncertainty(hearing));
  add.flag("path.in_lattice", hearing.kind == Kind::lattice);
  add.flag("path.in_unscored_list", hearing.kind == Kind::text && !hearing.mean_surprisal);
  if (std::ranges::all_of(heard, is_minor) && std::ranges::all_of(departure.said, is_minor)) {
    add("path.minor_words", 1);
    return std::move(add.list);
  }
  const double distance = letter_distance(letters_in(heard), letters_in(departure.said));
  add("path.distance", std::min(distance, 3 * kMostCost));
  add.flag("path.slot", comparison.carries_meaning(departure.start, departure.end));
  return std::move(add.list);
}

FeatureList features_of_change(const Comparison& comparison, const Change& change, double share) {
  return comparison.hearing.kind == Kind::frames ? features_of_frames(comparison, change)
                                                 : features_of_edit(comparison, change, share);
}

}  // namespace espalier::detail
