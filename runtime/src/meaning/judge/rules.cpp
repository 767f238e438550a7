// The rules that no score outweighs. A sentence that breaks one has a reliability of 0.
//
// Each is asked of every change, and of every departure from the recogniser's first choice, so that
// another path of a list or a lattice cannot do what repair may not. docs/reliability.md states
// them.
#include <algorithm>

#include "intent/intent_tags.hpp"
#include "judge/judge.hpp"
#include "judge/numbers.hpp"
#include "judge/protection.hpp"
#include "table/builtin_names.hpp"

namespace espalier::detail {
namespace {

using Reason = Doubt::Reason;
using WordClassOf = FunctionWords::Class;

/// A word counts as clearly heard from this share of the recogniser's probability on. It is low,
/// since the share of one word is split between its spellings.
constexpr double kClear = 0.2;
/// Two stretches sound alike up to this edit cost for each unit of the longer.
constexpr double kAlike = 0.45;
/// The same in nats that frames lose.
constexpr double kAlikeInFrames = 3;

/// Words that were clearly heard, and those that stand in their place.
struct Swap {
  WordRun heard;
  WordRun said;
  std::uint32_t start;  ///< Positions in the sentence.
  std::uint32_t end;
};

bool sounds_alike(const Change& change) {
  const double units = std::max(change.heard_units, change.said_units);
  return !change.heard.empty() && change.cost <= kAlike * units &&
         change.loss <= kAlikeInFrames * units;
}

bool has(const WordRun& words, const std::string& word) {
  return std::ranges::count(words, word) > 0;
}

std::string run_together(FunctionWords::Words words) {
  std::string letters;
  for (const std::string& word : words) letters += word;
  return letters;
}

class RuleCheck {
 public:
  explicit RuleCheck(const Comparison& comparison)
      : comparison_(comparison),
        words_(comparison.sentence.words),
        language_(comparison.language),
        small_(comparison.function_words()) {}

  std::optional<Reason> of_change(const Change& change) const {
    Swap swap{{}, comparison_.spoken(change.start, change.end), change.start, change.end};
    for (const Change::InputWord& word : change.heard) {
      if (comparison_.clarity(word.arc) < kClear) continue;
      for (std::string& part : language_.words_of(word.text)) swap.heard.push_back(std::move(part));
    }
    const bool makes_negation = small_.count(swap.said, WordClassOf::negation) >
                                small_.count(comparison_.heard(change), WordClassOf::negation);
    if (loses_negation(swap) || (makes_negation && !sounds_alike(change))) return Reason::negation;
    if (changes_number(change)) return Reason::number;
    // Words that sound just the same were not clearly heard as either.
    if (change.cost > 0 && has_opposite(swap)) return Reason::opposite;
    if (change.cost > 0 && makes_command(swap)) return Reason::not_a_command;
    if (writes_skip_word(comparison_.sentence, change)) return Reason::skip_word;
    return of_made_up_words(change);
  }

  /// A change of frames may cut through a heard word, so what was lost is left to the departures.
  std::optional<Reason> of_frames(const Change& change) const {
    if (sounds_alike(change) || change.start == change.end) return std::nullopt;
    if (writes_skip_word(comparison_.sentence, change)) return Reason::skip_word;
    if (is_number(change.start)) return Reason::number;
    return of_made_up_words(change);
  }

  std::optional<Reason> of_departure(const Departure& departure) const {
    Swap swap{{}, departure.said, departure.start, departure.end};
    for (const auto& [text, support] : departure.heard) {
      if (support >= kClear) swap.heard.push_back(text);
    }
    if (run_together(swap.heard) == run_together(swap.said)) return std::nullopt;
    if (loses_negation(swap)) return Reason::negation;
    if (changes_number(departure)) return Reason::number;
    if (has_opposite(swap)) return Reason::opposite;
    if (makes_command(swap)) return Reason::not_a_command;
    return std::nullopt;
  }

  /// Of a word that the sentence has and its meaning may lack: a wildcard's, a skip word, or one
  /// that the fallback skipped.
  std::optional<Reason> of_passed_word(std::uint32_t i) const {
    const bool is_wild = comparison_.is_wild(i);
    if (!is_wild && !words_[i].is_skip_word && !words_[i].skipped) return std::nullopt;
    std::optional<Reason> reason;
    if (loses_negation({language_.words_of(words_[i].text), {}, i, i})) {
      reason = Reason::negation;
    } else if (is_wild && is_number(i) && (meets_number(i, -1) || meets_number(i, 1))) {
      reason = Reason::number;
    }
    return reason && !(is_wild && is_kept_in_meaning(i)) ? reason : std::nullopt;
  }

  /// A negation that no change or departure shows: the parse skipped it as a hesitation, or most of
  /// the other paths have one.
  std::optional<Doubt> unseen_negation() const {
    const Hearing& hearing = comparison_.hearing;
    if (hearing.lattice == nullptr) return std::nullopt;
    if (hearing.has_one_path && comparison_.grammar.hesitations.size() == 0) return std::nullopt;
    const WordRun path = words_on(*hearing.lattice, comparison_.sentence.arcs, language_);
    const auto own = static_cast<double>(small_.count(path, WordClassOf::negation));
    if (comparison_.grammar.hesitations.size() > 0 &&
        own > static_cast<double>(small_.count(whole(), WordClassOf::negation)))
      return doubt_about_skipped_negation();
    double expected = 0;
    std::pair<double, std::string> likeliest;
    for (const auto& [word, count] : hearing.expected) {
      if (!small_.is(word, WordClassOf::negation)) continue;
      expected += count;
      if (!has(path, word)) likeliest = std::max(likeliest, {count, word});
    }
    if (expected <= own + 0.5) return std::nullopt;
    return doubt_about(comparison_, Reason::negation, likeliest.second, 0, comparison_.size());
  }

 private:
  WordRun whole() const { return comparison_.spoken(0, comparison_.size()); }

  Doubt doubt_about_skipped_negation() const {
    const Lattice& lattice = *comparison_.hearing.lattice;
    for (const std::uint32_t& arc : comparison_.sentence.arcs) {
      const WordRun words = words_on(lattice, {&arc, 1}, language_);
      if (small_.count(words, WordClassOf::negation) == 0 ||
          std::ranges::count(words_, arc, &Word::arc) > 0)
        continue;
      const std::uint32_t at = comparison_.words_before(arc);
      return doubt_about(comparison_, Reason::negation, run_together(words), at, at);
    }
    return doubt_about(comparison_, Reason::negation, {}, 0, comparison_.size());
  }

  /// Whether only skip words and fillers come before this place.
  bool opens(std::uint32_t start) const {
    return std::all_of(words_.begin(), words_.begin() + start, [&](const Word& word) {
      return word.is_skip_word || small_.is(fold_case(word.text), WordClassOf::filler);
    });
  }

  std::optional<Reason> of_made_up_words(const Change& change) const {
    if (!comparison_.has_wildcard() || sounds_alike(change)) return std::nullopt;
    const WordRun said = comparison_.spoken(change.start, change.end);
    if (small_.count(said, WordClassOf::article) == said.size()) return std::nullopt;
    return Reason::wildcard;
  }

  bool loses_negation(const Swap& swap) const {
    const auto negations_in = [&](FunctionWords::Words words) {
      return small_.count(words, WordClassOf::negation) +
             small_.count(words, WordClassOf::exception);
    };
    if (swap.heard.empty()) return false;
    const bool is_excused = small_.is(swap.heard[0], WordClassOf::exception) && opens(swap.start);
    return negations_in(swap.heard) > negations_in(swap.said) + (is_excused ? 1 : 0);
  }

  /// The opposite may be run together with its neighbours, as in "turnoff", or cut in two, as in
  /// "un-lock". So each said word is also compared with what the others leave of the heard letters.
  bool has_opposite(Swap swap) const {
    if (swap.heard.empty()) return false;
    if (swap.said.empty() && swap.end < words_.size() && !small_.is_minor(swap.heard.back())) {
      swap.said = comparison_.spoken(swap.end, swap.end + 1);
      swap.heard = {swap.heard.back() + run_together(swap.said)};
    }
    const std::string letters = run_together(swap.heard);
    const FunctionWords::Words said = swap.said;
    for (std::size_t i = 0; i < said.size(); ++i) {
      if (has(swap.heard, said[i])) continue;
      const auto is_opposite = [&](const std::string& heard) {
        return !has(swap.said, heard) && small_.are_opposites(heard, said[i]);
      };
      if (std::ranges::any_of(swap.heard, is_opposite)) return true;
      const std::string before = run_together(said.first(i));
      const std::string after = run_together(said.subspan(i + 1));
      const std::size_t others = before.size() + after.size();
      if (letters.size() > others && letters.starts_with(before) && letters.ends_with(after) &&
          is_opposite(letters.substr(before.size(), letters.size() - others)))
        return true;
    }
    return false;
  }

  /// Within a sentence, "is" is often a misheard "as" or "his". There it counts only if it is lost.
  /// "Turned on" with no subject is as often a misheard command, and is left to the features.
  bool makes_command(const Swap& swap) const {
    if (swap.heard.empty()) return false;
    const WordRun sentence = whole();
    if (sentence.empty() || small_.count(sentence, WordClassOf::question) > 0) return false;
    const bool is_opening = opens(swap.start);
    // "do" asks a question only before a word such as "you", which may have been kept.
    WordRun with_next = swap.heard;
    if (swap.end < words_.size()) with_next.push_back(fold_case(words_[swap.end].text));
    const auto is_lost = [&](WordClassOf kind) {
      return small_.count(with_next, kind) > 0 && small_.count(sentence, kind) == 0;
    };
    if ((is_opening || swap.said.empty()) &&
        (is_lost(WordClassOf::question) || is_lost(WordClassOf::subject)))
      return true;
    for (std::size_t i = 0; i < swap.heard.size(); ++i) {
      const bool has_subject = is_opening && i > 0 && !small_.is_minor(swap.heard[i - 1]);
      const auto is_its_verb = [&](const std::string& said) {
        return (has_subject || said == sentence.back()) &&
               small_.is_statement_form(swap.heard[i], said);
      };
      if (std::ranges::any_of(swap.said, is_its_verb)) return true;
    }
    return false;
  }

  bool is_number(std::uint32_t i) const {
    Numbers numbers(language_);
    numbers.add(words_[i].text);
    return !numbers.empty();
  }
  /// Whether a number of the grammar's lies that way, with only words such as "and a" between.
  bool meets_number(std::uint32_t from, int step) const {
    for (std::uint32_t i = from + step; i < words_.size(); i += step) {
      if (!comparison_.is_wild(i)) return is_number(i);
      if (!small_.is_minor(fold_case(words_[i].text))) break;
    }
    return false;
  }

  /// "a hundred" is one hundred.
  bool is_article_for_one(const Change& change) const {
    if (change.heard.size() != 1 ||
        !small_.is(fold_case(change.heard[0].text), WordClassOf::article))
      return false;
    const WordRun said = comparison_.spoken(change.start, change.end);
    return said.size() == 1 && language_.is_one(said[0]);
  }

  /// The words on either side count too, since dropping a word can join two numbers.
  bool changes_number(const Change& change) const {
    if (change.joins_numbers) return true;
    if (is_article_for_one(change)) return false;
    Numbers heard(language_);
    Numbers said(language_);
    const auto add_neighbour = [&](std::uint32_t i) {
      if (i >= words_.size()) return;
      heard.add(words_[i].text);
      said.add(words_[i].text);
    };
    add_neighbour(change.start - 1);
    bool had_number = false;
    bool was_clear = false;
    for (const Change::InputWord& word : change.heard) {
      heard.add(word.text, word.is_from_digits);
      const bool is_numeric = word.is_from_digits || language_.is_number(fold_case(word.text));
      had_number |= is_numeric;
      was_clear |= is_numeric && comparison_.clarity(word.arc) >= kClear;
    }
    bool says_number = false;
    for (std::uint32_t i = change.start; i < change.end; ++i) {
      said.add(words_[i].text);
      says_number |= is_number(i);
    }
    add_neighbour(change.end);
    if (heard.agrees_with(said)) return false;
    // "for" and "four" may stand for each other, but no number for another.
    if (change.cost == 0 && had_number != says_number) return false;
    if (was_clear || (!had_number && !says_number)) return true;
    // A number is not made from a part of a word, as "to eight" from "tonight".
    return says_number &&
           (!sounds_alike(change) || change.heard.size() < change.end - change.start);
  }

  /// Another path's number was heard too, so it need not sound like anything of the first choice.
  bool changes_number(const Departure& departure) const {
    Numbers heard(language_);
    Numbers said(language_);
    for (Numbers* each : {&heard, &said}) each->add(departure.before);
    double support = 0;
    for (const Hearing::Word& word : departure.heard) {
      const std::size_t known = heard.size();
      heard.add(word.text);
      if (heard.size() > known) support = std::max(support, word.support);
    }
    for (const std::string& word : departure.said) said.add(word);
    for (Numbers* each : {&heard, &said}) each->add(departure.after);
    return support >= kClear && !heard.agrees_with(said);
  }

  /// A slot of an intent and dictation keep a wildcard's words. Any other is GARBAGE unless quoted.
  bool is_kept_in_meaning(std::uint32_t word) const {
    const bool has_slots = has_intents(*comparison_.grammar.table);
    const Tree& tree = comparison_.sentence.tree;
    for (std::size_t i = 0; i < tree.size(); ++i) {
      const Tree::Node node = tree[i];
      if (word < node.start || node.end <= word) continue;
      if (node.kind == Tree::Kind::tag ? has_slots && !IntentTag(node.label).slot.empty()
                                       : is_dictation(node.label))
        return true;
    }
    return comparison_.is_quoted(word, word + 1);
  }

  const Comparison& comparison_;
  const std::vector<Word>& words_;
  SpokenLanguage& language_;
  const FunctionWords& small_;
};

bool drops_only_fillers(const Comparison& comparison, const Change& change) {
  const WordRun heard = comparison.heard(change);
  return change.start == change.end && !heard.empty() &&
         comparison.function_words().count(heard, WordClassOf::filler) == heard.size();
}

/// Whether repair made up the whole sentence, as it must when only a stock phrase was heard.
bool is_unheard(const Comparison& comparison) {
  std::uint32_t unheard = 0;
  for (const Change& change : comparison.evidence.changes)
    unheard += change.heard.empty() ? change.end - change.start : 0;
  return unheard > 0 && unheard == comparison.size();
}

}  // namespace

bool writes_skip_word(const Sentence& sentence, const Change& change) {
  return std::any_of(sentence.words.begin() + change.start, sentence.words.begin() + change.end,
                     [](const Word& word) { return word.is_skip_word; });
}

std::vector<Doubt> broken_rules(const Comparison& comparison) {
  if (is_unheard(comparison))
    return {doubt_about(comparison, Reason::no_speech, {}, 0, comparison.size())};
  const RuleCheck check(comparison);
  const Protection protection(comparison.sentence.tree, comparison.protect);
  const bool is_of_frames = comparison.hearing.kind == Hearing::Kind::frames;
  std::vector<Doubt> doubts;
  const auto note = [&](std::optional<Reason> reason, bool is_altered, Doubt place) {
    if (!reason && is_altered && protection.covers(place.start, place.end))
      reason = Reason::protected_words;
    if (!reason) return;
    place.reason = *reason;
    const auto is_same = [&](const Doubt& other) {
      return other.reason == place.reason && other.start == place.start && other.end == place.end;
    };
    if (std::ranges::none_of(doubts, is_same)) doubts.push_back(std::move(place));
  };
  // With frames, every departure is a change too, and the departure has the whole words.
  for (const Departure& departure : comparison.departures())
    note(check.of_departure(departure), !is_of_frames, doubt_about(comparison, departure));
  for (const Change& change : comparison.evidence.changes) {
    if (change.kind == Change::Kind::aside) continue;
    note(is_of_frames ? check.of_frames(change) : check.of_change(change),
         change.kind == Change::Kind::edit && !drops_only_fillers(comparison, change),
         doubt_about(comparison, change));
  }
  for (std::uint32_t i = 0; i < comparison.size(); ++i) {
    const std::optional<Reason> reason = check.of_passed_word(i);
    const bool is_faint = doubts.empty() && protection.covers(i, i + 1) &&
                          comparison.clarity(comparison.sentence.words[i].arc) < kClear;
    if (reason || is_faint)
      note(reason, true,
           doubt_about(comparison, Reason::unsure, comparison.text(i, i + 1), i, i + 1));
  }
  if (!doubts.empty()) return doubts;
  if (std::optional<Doubt> doubt = check.unseen_negation()) doubts.push_back(std::move(*doubt));
  return doubts;
}

}  // namespace espalier::detail
