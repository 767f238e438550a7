#include "expectations/expectation.hpp"

#include <algorithm>

#include "print/for_people.hpp"

namespace espalier::cli {
namespace {

using Kind = Expectation::Kind;
constexpr std::string_view kSpace = " \t\r\f\v";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string with_brackets_restored(std::string word) {
  for (const auto& [code, bracket] : {std::pair{"-LRB-", "("}, std::pair{"-RRB-", ")"}}) {
    for (std::size_t at = 0; (at = word.find(code, at)) != std::string::npos;) {
      word.replace(at, std::string_view(code).size(), bracket);
    }
  }
  return word;
}

/// Nothing if the line does not open with a bracket and a label, or goes on after the tree as a
/// sentence would.
std::optional<Expectation> read_tree(std::string_view line) {
  if (line.size() < 2 || line[0] != '(' || line.find_first_of(" \t()", 1) == 1) return std::nullopt;
  Expectation expectation{Kind::tree};
  std::string& tree = expectation.value;
  std::size_t depth = 0;
  do {
    line = trimmed(line);
    if (line.empty()) throw Error(Error::Kind::malformed, {}, "the tree lacks a closing bracket");
    const std::string_view token =
        line.substr(0, std::max<std::size_t>(1, line.find_first_of("() \t")));
    line.remove_prefix(token.size());
    const bool is_label = tree.ends_with('(');
    if (!tree.empty() && !is_label && token != ")") tree += ' ';
    tree += token;
    if (token == "(") {
      ++depth;
    } else if (token == ")") {
      --depth;
    } else if (!is_label) {
      expectation.sentence += ' ' + with_brackets_restored(std::string(token));
    }
  } while (depth > 0);

  line = trimmed(line);
  if (!line.empty() && line[0] != ':') return std::nullopt;
  expectation.sentence = std::string(trimmed(line.empty() ? expectation.sentence : line.substr(1)));
  return expectation;
}

std::optional<Expectation> read_verdict(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  std::string_view verdict = trimmed(line.substr(0, colon));
  const std::string sentence(trimmed(line.substr(colon + 1)));
  if (verdict == "true" || verdict == "True") return Expectation{Kind::parse, {}, sentence};
  if (verdict == "false" || verdict == "False") return Expectation{Kind::no_parse, {}, sentence};
  if (verdict == "infinite") return Expectation{Kind::count, "infinite", sentence};
  if (verdict.empty() || verdict.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  verdict.remove_prefix(std::min(verdict.find_first_not_of('0'), verdict.size()));
  if (verdict.empty()) return Expectation{Kind::no_parse, {}, sentence};
  return Expectation{Kind::count, std::string(verdict), sentence};
}

std::string trees(const std::string& count) {
  if (count == "infinite") return "infinitely many trees";
  return count + (count == "1" ? " tree" : " trees");
}

std::string why_no_parse(const Result& result) {
  if (result.status == Status::limit) return "the " + result.limit + " budget ran out";
  const std::string words = '"' + joined(result.words) + '"';
  if (result.status == Status::repaired) return "it takes a repair, to " + words;
  if (result.status == Status::rejected) return words + " is rejected as doubtful";
  if (result.status == Status::partial) return "there is only a cover by fragments";
  if (!result.failure) return "there is no parse";
  const Failure& failure = *result.failure;
  if (!failure.unknown.empty()) return "the grammar lacks " + some_of(failure.unknown);
  if (failure.prefix.empty()) return "no sentence starts that way";
  return "parsing stops after \"" + joined(failure.prefix) + '"';
}

}  // namespace

std::optional<Expectation> Expectation::read(std::string_view line) {
  line = trimmed(line);
  if (line.empty() || line.find_first_of("#%;") == 0) return std::nullopt;
  if (auto tree = read_tree(line)) return tree;
  if (auto verdict = read_verdict(line)) return verdict;
  return Expectation{Kind::parse, {}, std::string(line)};
}

std::optional<std::string> Expectation::fault_in(const Result& result) const {
  std::string wanted = kind == Kind::no_parse ? "no parse" : "a parse";
  if (kind == Kind::count) wanted = trees(value);
  if (kind == Kind::tree) wanted = value;

  std::string found;
  if (result.status != Status::parsed) {
    if (kind == Kind::no_parse && result.status != Status::limit) return std::nullopt;
    found = why_no_parse(result);
  } else if (kind == Kind::count) {
    if (result.tree_count == value) return std::nullopt;
    found = "found " + trees(result.tree_count.value_or("0"));
  } else {
    if (kind == Kind::parse || result.tree.bracketed() == value) return std::nullopt;
    found = "found " + result.tree.bracketed();
  }
  return "expected " + wanted + ", but " + found;
}

}  // namespace espalier::cli
