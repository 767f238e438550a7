#include "judge/rules.hpp"

#include <algorithm>

#include "judge/doubts.hpp"
#include "judge/numbers.hpp"
#include "judge/protection.hpp"
#include "meaning/intent_tags.hpp"
#include "table/builtin_names.hpp"

namespace espalier::detail {
namespace {

using Reason = Doubt::Reason;
using WordClassOf = FunctionWords::Class;

/// A word was clearly heard if most of the recogniser's probability has it.
constexpr double kClear = 0.5;
/// A meaning that is turned round does the most harm, so for that less support is enough.
constexpr double kFaint = 0.2;
/// Two stretches sound alike up to this edit cost for each unit of the longer.
constexpr double kAlike = 0.45;
/// The same in nats that frames lose.
constexpr double kAlikeInFrames = 3;

/// Words that were heard, and those that the sentence has in their place.
struct Swap {
  WordRun faint;    ///< Those heard with at least `kFaint`.
  WordRun heard;    ///< Those heard clearly.
  WordRun opening;  ///< Those of them that open the command.
  WordRun said;
  bool is_first = false;  ///< Whether the first of `faint` opens the command.
};

bool sounds_alike(const Change& change) {
  const double units = std::max(change.heard_units, change.said_units);
  return !change.heard.empty() && change.cost <= kAlike * units &&
         change.loss <= kAlikeInFrames * units;
}

bool has(const WordRun& words, const std::string& word) {
  return std::ranges::count(words, word) > 0;
}

class RuleCheck {
 public:
  explicit RuleCheck(const Comparison& comparison)
      : comparison_(comparison),
        grammar_(comparison.grammar()),
        words_(comparison.sentence().words),
        language_(comparison.language()),
        small_(comparison.function_words()) {}

  std::optional<Reason> of_change(const Change& change) const {
    const Swap swap = swap_of(change);
    if (loses_negation(swap) || (!sounds_alike(change) && makes_negation(change, swap)))
      return Reason::negation;
    if (changes_number(change)) return Reason::number;
    // Words that sound just the same were not clearly heard as either.
    if (change.cost > 0 && (has_opposite(swap) || drops_prefix(change, swap)))
      return Reason::opposite;
    if (change.cost > 0 && makes_command(swap)) return Reason::not_a_command;
    if (writes_skip_word(comparison_.sentence(), change)) return Reason::skip_word;
    return of_made_up_words(change);
  }

  /// A change of frames may cut through a heard word, so what was lost is left to the departure.
  std::optional<Reason> of_frames(const Change& change) const {
    if (sounds_alike(change) || change.start == change.end) return std::nullopt;
    if (writes_skip_word(comparison_.sentence(), change)) return Reason::skip_word;
    if (is_number(change.start)) return Reason::number;
    return of_made_up_words(change);
  }

  std::optional<Reason> of_departure() const {
    Swap swap{.said = comparison_.departure().brought_in};
    for (const auto& [text, support, position] : comparison_.departure().left_out) {
      if (support >= kFaint) swap.faint.push_back(text);
      if (support >= kClear) swap.heard.push_back(text);
      swap.is_first |= support >= kFaint && position == 0;
      if (support >= kClear && position == 0) swap.opening.push_back(text);
    }
    if (loses_negation(swap)) return Reason::negation;
    if (leaves_number(swap)) return Reason::number;
    if (has_opposite(swap)) return Reason::opposite;
    if (makes_command(swap)) return Reason::not_a_command;
    return std::nullopt;
  }

  /// The first place that has a word of the kind which the rule is about.
  Doubt place_in_departure(Reason reason) const {
    const std::vector<Doubt> places = doubts_about_departure(comparison_, reason);
    const auto found = std::ranges::find_if(places, [&](const Doubt& place) {
      const WordRun heard = language_.words_of(place.heard);
      if (reason == Reason::negation) return negations_in(heard) > 0;
      if (reason == Reason::number) return has_number(heard);
      return reason != Reason::opposite ||
             has_opposite({.faint = heard, .said = language_.words_of(place.text)});
    });
    return found != places.end() ? *found : places[0];
  }

  /// Of a word that a wildcard or a skip word matched, and that the meaning therefore lacks.
  std::optional<Reason> of_passed_word(std::uint32_t i) const {
    const auto is_skipped = [&](std::uint32_t at) {
      return at < words_.size() && words_[at].is_skip_word;
    };
    // An author who lists a whole phrase, such as "if you don't mind", knows what it means.
    const bool is_lone_skip = is_skipped(i) && !is_skipped(i - 1) && !is_skipped(i + 1);
    if (!comparison_.is_wild(i) && !is_lone_skip) return std::nullopt;
    const WordRun word = language_.words_of(words_[i].text);
    std::optional<Reason> reason;
    if (i == 0 ? small_.count(word, WordClassOf::negation) > 0 : negations_in(word) > 0) {
      reason = Reason::negation;
    } else if (!is_lone_skip && is_number(i) && (is_own_number(i - 1) || is_own_number(i + 1))) {
      reason = Reason::number;
    }
    return reason && (is_lone_skip || !is_kept_in_meaning(i)) ? reason : std::nullopt;
  }

  /// A hesitation that is a negation, and that the parse passed over.
  std::optional<std::string> skipped_negation() const {
    const Lattice* lattice = comparison_.hearing().lattice;
    for (std::uint32_t i = 0; lattice != nullptr && i < grammar_.hesitations.size(); ++i) {
      const WordRun phrase = language_.words_of(grammar_.hesitations[i]);
      if (phrase.size() != 1 || !small_.is(phrase[0], WordClassOf::negation)) continue;
      const WordRun path = words_on(*lattice, comparison_.sentence().arcs, language_);
      if (std::ranges::count(path, phrase[0]) > std::ranges::count(whole(), phrase[0]))
        return phrase[0];
    }
    return std::nullopt;
  }

 private:
  WordRun whole() const { return comparison_.spoken(0, comparison_.size()); }

  Swap swap_of(const Change& change) const {
    Swap swap{.said = comparison_.spoken(change.start, change.end)};
    for (const Change::Heard& word : change.heard) {
      const double clarity = comparison_.clarity(word.arc);
      for (const std::string& part : language_.words_of(word.text)) {
        if (clarity >= kFaint) swap.faint.push_back(part);
        if (clarity >= kClear) swap.heard.push_back(part);
      }
    }
    const auto is_skip_word = [](const Word& word) { return word.is_skip_word; };
    swap.is_first = std::all_of(words_.begin(), words_.begin() + change.start, is_skip_word);
    if (swap.is_first) swap.opening = swap.heard;
    return swap;
  }

  std::optional<Reason> of_made_up_words(const Change& change) const {
    if (!comparison_.has_wildcard() || sounds_alike(change)) return std::nullopt;
    const WordRun said = comparison_.spoken(change.start, change.end);
    if (small_.count(said, WordClassOf::article) == said.size()) return std::nullopt;
    return Reason::wildcard;
  }

  std::size_t negations_in(FunctionWords::Words words) const {
    return small_.count(words, WordClassOf::negation) + small_.count(words, WordClassOf::exception);
  }
  bool loses_negation(const Swap& swap) const {
    const bool opens_with_exception =
        swap.is_first && !swap.faint.empty() && small_.is(swap.faint[0], WordClassOf::exception);
    return negations_in(swap.faint) > negations_in(swap.said) + (opens_with_exception ? 1 : 0);
  }
  bool makes_negation(const Change& change, const Swap& swap) const {
    return small_.count(swap.said, WordClassOf::negation) >
           small_.count(comparison_.heard(change), WordClassOf::negation);
  }

  bool has_opposite(const Swap& swap) const {
    return std::ranges::any_of(swap.faint, [&](const std::string& heard) {
      return !has(swap.said, heard) && std::ranges::any_of(swap.said, [&](const std::string& said) {
        return !has(swap.faint, said) && small_.are_opposites(heard, said);
      });
    });
  }
  /// "un-lock" is heard as two words.
  bool drops_prefix(const Change& change, const Swap& swap) const {
    if (swap.faint.empty() || small_.is_minor(swap.faint.back())) return false;
    const WordRun next =
        comparison_.spoken(change.end, std::min(change.end + 1, comparison_.size()));
    return !next.empty() && small_.are_opposites(swap.faint.back() + next[0], next[0]);
  }

  /// Within a sentence, "is" is often a misheard "as" or "his". There it counts only if it is lost.
  bool makes_command(const Swap& swap) const {
    if (swap.heard.empty()) return false;
    const WordRun sentence = whole();
    if (sentence.empty() || small_.count(sentence, WordClassOf::question) > 0) return false;
    const WordRun& gone = swap.said.empty() ? swap.heard : swap.opening;
    const auto is_lost = [&](WordClassOf kind) {
      return small_.count(gone, kind) > 0 && small_.count(sentence, kind) == 0;
    };
    const auto is_statement_of_last = [&](const std::string& heard) {
      return has(swap.said, sentence.back()) && small_.is_statement_form(heard, sentence.back());
    };
    return is_lost(WordClassOf::question) || is_lost(WordClassOf::subject) ||
           std::ranges::any_of(swap.heard, is_statement_of_last);
  }

  bool has_number(const WordRun& words) const {
    return std::ranges::any_of(words,
                               [&](const std::string& word) { return language_.is_number(word); });
  }
  bool is_number(std::uint32_t i) const {
    Numbers numbers(language_);
    numbers.add(words_[i].text);
    return !numbers.empty();
  }
  bool is_own_number(std::uint32_t i) const {
    return i < words_.size() && !comparison_.is_wild(i) && is_number(i);
  }

  /// The words on either side count too, since dropping a word can join two numbers.
  bool changes_number(const Change& change) const {
    if (change.joins_numbers) return true;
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
    for (const Change::Heard& word : change.heard) {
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

  bool leaves_number(const Swap& swap) const {
    if (!has_number(swap.heard)) return false;
    Numbers heard(language_);
    for (const Hearing::Word& word : comparison_.hearing().first_choice) heard.add(word.text);
    Numbers said(language_);
    for (const std::string& word : comparison_.path()) said.add(word);
    return !heard.agrees_with(said);
  }

  /// A template's wildcard is a slot, and dictation is text. Any other is GARBAGE unless quoted.
  bool is_kept_in_meaning(std::uint32_t word) const {
    if (grammar_.table->tag_format == kIntentTags) return true;
    const Tree& tree = comparison_.sentence().tree;
    for (std::size_t i = 0; i < tree.size(); ++i) {
      const Tree::Node node = tree[i];
      if (node.start <= word && word < node.end && is_dictation(node.label)) return true;
    }
    return comparison_.is_quoted(word, word + 1);
  }

  const Comparison& comparison_;
  const ActiveGrammar& grammar_;
  const std::vector<Word>& words_;
  SpokenLanguage& language_;
  const FunctionWords& small_;
};

/// Whether repair made up the whole sentence, as it must when only a stock phrase was heard.
bool is_unheard(const Comparison& comparison) {
  std::uint32_t unheard = 0;
  for (const Change& change : comparison.evidence().changes)
    unheard += change.heard.empty() ? change.end - change.start : 0;
  return unheard > 0 && unheard == comparison.size();
}

}  // namespace

bool writes_skip_word(const Sentence& sentence, const Change& change) {
  return std::any_of(sentence.words.begin() + change.start, sentence.words.begin() + change.end,
                     [](const Word& word) { return word.is_skip_word; });
}

std::vector<Doubt> broken_rules(const Comparison& comparison,
                                std::span<const std::string> protect) {
  if (is_unheard(comparison))
    return {doubt_about(comparison, Reason::no_speech, {}, 0, comparison.size())};
  const RuleCheck check(comparison);
  const Protection protection(comparison, protect);
  std::vector<Doubt> doubts;
  for (const Change& change : comparison.evidence().changes) {
    if (change.kind == Change::Kind::aside) continue;
    std::optional<Reason> reason = comparison.hearing().kind == Hearing::Kind::frames
                                       ? check.of_frames(change)
                                       : check.of_change(change);
    if (!reason && change.kind == Change::Kind::edit && protection.covers(change))
      reason = Reason::protected_words;
    if (reason)
      doubts.push_back(
          doubt_about(comparison, *reason, change.heard_text(), change.start, change.end));
  }
  if (!comparison.departure().empty()) {
    std::optional<Reason> reason = check.of_departure();
    if (!reason && protection.covers_departure()) reason = Reason::protected_words;
    if (reason) doubts.push_back(check.place_in_departure(*reason));
  }
  for (std::uint32_t i = 0; i < comparison.size(); ++i) {
    if (const std::optional<Reason> reason = check.of_passed_word(i))
      doubts.push_back(doubt_about(comparison, *reason, comparison.text(i, i + 1), i, i + 1));
  }
  for (std::uint32_t i = 0; doubts.empty() && i < comparison.size(); ++i) {
    if (protection.covers(i) && comparison.clarity(comparison.sentence().words[i].arc) < kFaint)
      doubts.push_back(
          doubt_about(comparison, Reason::protected_words, comparison.text(i, i + 1), i, i + 1));
  }
  if (std::optional<std::string> word = check.skipped_negation())
    doubts.push_back(doubt_about(comparison, Reason::negation, std::move(*word), 0, 0));
  return doubts;
}

}  // namespace espalier::detail
