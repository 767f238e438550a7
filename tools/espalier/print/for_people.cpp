#include "print/for_people.hpp"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>

namespace espalier::cli {
namespace {

using Colour = Palette::Colour;

constexpr std::size_t kMargin = 11;
constexpr std::size_t kPageWidth = 100;

/// For each opening bracket of a bracketed tree, where it closes.
std::vector<std::size_t> closers(std::string_view tree) {
  std::vector<std::size_t> closer(tree.size());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    if (tree[i] == '(') open.push_back(i);
    if (tree[i] == ')' && !open.empty()) {
      closer[open.back()] = i;
      open.pop_back();
    }
  }
  return closer;
}

/// Breaks the constituents that do not fit a line. Indentation stops growing at half the page, so
/// the text stays linear in the size of the tree.
std::string laid_out(std::string_view tree) {
  const std::vector<std::size_t> closer = closers(tree);
  std::string text;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const std::size_t indent = std::min(kMargin + 2 * depth, kPageWidth / 2);
    if (tree[i] == '(' && closer[i] > i && indent + closer[i] - i < kPageWidth) {
      text += tree.substr(i, closer[i] - i + 1);
      i = closer[i];
    } else if (tree[i] == ' ') {
      text += '\n' + std::string(indent, ' ');
    } else {
      text += tree[i];
      if (tree[i] == '(') ++depth;
      if (tree[i] == ')') --depth;
    }
  }
  return text;
}

Colour colour_of(Status status) {
  if (status == Status::parsed || status == Status::repaired) return Colour::green;
  return status == Status::partial || status == Status::rejected ? Colour::yellow : Colour::red;
}

class Page {
 public:
  explicit Page(const Palette& palette) : palette_(palette) {}

  void heading(const Result& result) {
    text_ += palette_(Colour::bold, printable(result.id)) + ": " +
             palette_(colour_of(result.status), to_string(result.status));
    if (!result.limit.empty()) text_ += " (" + result.limit + ")";
    if (has_sentence(result)) {
      text_ += fmt::format(", score {:.2f}", result.score.total);
      if (result.reliability) text_ += fmt::format(", reliability {:.2f}", *result.reliability);
      if (result.status == Status::rejected && result.confidence && result.repairs.empty())
        text_ += fmt::format(", confidence {:.2f}", *result.confidence);
      if (result.stage != 0) text_ += fmt::format(", beam stage {}", result.stage);
      if (!result.exact) text_ += ", not proven best";
    }
    text_ += '\n';
  }

  void line(std::string_view label, std::string_view value) {
    text_ += "  " + palette_(Colour::faint, fmt::format("{:<{}}", label, kMargin - 2));
    text_.append(value).append("\n");
  }

  void tree(std::string_view label, const Tree& tree) {
    if (!tree.empty()) line(label, laid_out(printable(tree.bracketed())));
  }

  void span(std::string_view label, const Span& span) {
    std::string value = printable(span.name + ": " + span.text);
    if (span.time) value += fmt::format("  ({:.2f}-{:.2f} s)", span.time->start, span.time->end);
    line(label, value);
  }

  void failure(const Failure& failure) {
    const auto choices = [](const std::vector<std::string>& words, bool end) {
      if (words.empty()) return std::string(end ? "the end" : "nothing");
      return some_of(words) + (end ? ", or the end" : "");
    };
    line("stopped", failure.prefix.empty() ? "at the start" : "after " + joined(failure.prefix));
    line("found", choices(failure.heard, failure.heard_end));
    line("expected", choices(failure.expected, failure.expected_end));
    if (!failure.unknown.empty()) line("unknown", some_of(failure.unknown));
  }

  void rankings(const Result& result) {
    std::size_t rank = 0;
    for (const Sentence& sentence : result.alternatives) {
      line(fmt::format("best {}", ++rank),
           fmt::format("{:.2f}  {}", sentence.score.total, joined(sentence.words)));
    }
    rank = 0;
    for (const Sentence& sentence : result.best_trees) {
      line(fmt::format("tree {}", ++rank), fmt::format("{:.2f}", sentence.score.total));
      tree("", sentence.tree);
    }
  }

  std::string finish() { return std::move(text_); }

 private:
  const Palette& palette_;
  std::string text_;
};

std::string or_nothing(const std::string& text) {
  return text.empty() ? "(nothing)" : printable(text);
}

std::string described(const Doubt& doubt) {
  const std::string reason = std::string(to_string(doubt.reason)) + ": ";
  if (doubt.reason == Doubt::Reason::ambiguous && doubt.rival != doubt.text)
    return reason + or_nothing(doubt.text) + ", or " + or_nothing(doubt.rival);
  if (doubt.heard == doubt.text) return reason + or_nothing(doubt.text);
  return reason + or_nothing(doubt.heard) + " -> " + or_nothing(doubt.text);
}

}  // namespace

std::string joined(const std::vector<Word>& words) {
  std::string text;
  for (const Word& word : words) {
    if (!text.empty()) text += ' ';
    text += word.skipped ? '[' + word.text + ']' : word.text;
  }
  return words.empty() ? "(no words)" : printable(text);
}

std::string some_of(const std::vector<std::string>& words) {
  constexpr std::size_t kShown = 12;
  std::string text;
  for (std::size_t i = 0; i < std::min(words.size(), kShown); ++i) {
    text += (i == 0 ? "" : ", ") + printable(words[i]);
  }
  return words.size() > kShown ? fmt::format("{} and {} more", text, words.size() - kShown) : text;
}

std::string for_people(const Result& result, const Sentence* guess, const JsonOptions& wanted,
                       const Palette& palette) {
  Page page(palette);
  page.heading(result);
  const std::string words = has_sentence(result) ? joined(result.words) : "";
  if (guess != nullptr) {
    const std::string heard = joined(guess->words);
    if (strcasecmp(heard.c_str(), words.c_str()) != 0) page.line("heard", heard);
  }
  if (has_sentence(result)) {
    page.line("words", palette(Colour::bold, words));
    for (const Repair& repair : result.repairs)
      page.line("repair", or_nothing(repair.heard) + " -> " + or_nothing(repair.text));
    if (result.status == Status::rejected || result.status == Status::repaired) {
      for (const Doubt& doubt : result.doubts) page.line("doubt", described(doubt));
    }
    page.tree("tree", result.tree);
    for (const Span& tag : tags(result)) page.span("tag", tag);
    for (const Span& slot : wanted.slots ? slots(result) : std::vector<Span>()) {
      if (wanted.wants_slot(slot.name)) page.span("slot", slot);
    }
    if (wanted.meaning) page.line("meaning", printable(wanted.meaning(result)));
  }
  if (result.tree_count) page.line("trees", *result.tree_count);
  if (result.forest) page.line("forest", counted(result.forest->nodes.size(), "node"));
  page.rankings(result);
  if (result.failure) page.failure(*result.failure);
  return page.finish();
}

}  // namespace espalier::cli
