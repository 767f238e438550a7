// NLSML, in which MRCP servers answer. Each <result> is an utterance, and the <input> of each
// <interpretation> one of its rival sentences. That may hold an <input> for each word.
#include <algorithm>
#include <cmath>
#include <utility>

#include "lattice_io/format.hpp"
#include "lattice_io/sentence_list.hpp"
#include "lattice_io/xml_scanner.hpp"
#include "text/numbers.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// MRCP 1 counts to 100 and MRCP 2 to 1; Vosk puts its log score there, which is in the hundreds.
void scale_percentages(std::vector<ListedSentence>& sentences) {
  std::vector<double*> values;
  for (ListedSentence& sentence : sentences) {
    if (sentence.confidence) values.push_back(&*sentence.confidence);
    for (ListedWord& word : sentence.words) {
      if (word.confidence) values.push_back(&*word.confidence);
    }
  }
  if (std::ranges::all_of(values, [](const double* value) { return *value <= 1; }) ||
      std::ranges::any_of(values, [](const double* value) { return *value < 0 || *value > 100; })) {
    return;
  }
  for (double* value : values) *value /= 100;
}

class NlsmlReader final : public FormatReader {
 public:
  explicit NlsmlReader(Input& input) : input_(&input), scanner_(input.lines) {}

  std::optional<Lattice> next() override {
    input_->begin_record();
    while (!std::exchange(at_result_, false)) {
      const std::optional<XmlToken> token = scanner_.next();
      if (!token) return std::nullopt;
      at_result_ = token->name == "result" && token->kind == Kind::open;
    }
    sentences_.clear();
    text_.clear();
    open_.assign(1, {"result"});
    while (!open_.empty()) read_token();
    if (sentences_.empty()) sentences_.emplace_back();
    if (!input_->options.scores) scale_percentages(sentences_);
    score_by_confidence(sentences_, input_->options.scores);
    return lattice_of(std::move(sentences_), input_->id);
  }

 private:
  using Kind = XmlToken::Kind;
  struct Element {
    std::string name;
    bool is_said = false;  ///< Whether it is an <input> of the sentence, and not of its meaning.
    std::optional<double> confidence;  ///< In its words.
  };

  Error fault(const std::string& message) const { return input_->lines.error(message); }

  std::optional<double> confidence(const XmlToken& tag) const {
    const std::optional<std::string> text = tag.attribute("confidence");
    if (!text) return std::nullopt;
    if (const auto value = to_real(*text); value && std::isfinite(*value)) return value;
    throw fault("a confidence must be a number, not " + excerpt(*text));
  }

  void read_token() {
    const std::optional<XmlToken> token = scanner_.next();
    if (!token) throw fault("the file ends inside a result, so it was cut short");
    if (token->kind == Kind::text) {
      if (open_.back().is_said) text_ += token->content;
      return;
    }
    for (ListedWord& word : listed_words(std::exchange(text_, {}))) {
      word.confidence = open_.back().confidence;
      if (open_.back().is_said) sentences_.back().words.push_back(std::move(word));
    }
    if (token->kind != Kind::close) open(*token);
    if (token->kind == Kind::open) return;
    if (token->name != open_.back().name) {
      throw fault("</" + token->name + "> stands where <" + open_.back().name +
                  "> should close; was the result cut short?");
    }
    open_.pop_back();
  }

  void open(const XmlToken& tag) {
    const bool in_meaning = open_.size() > 2 && open_[2].name == "instance";
    at_result_ = tag.name == "result" && !in_meaning;
    if (at_result_)
      throw fault("a result starts here before the last has ended; was that cut short?");
    Element element{tag.name};
    if (tag.name == "interpretation" && open_.size() == 1) {
      sentences_.push_back({.confidence = confidence(tag)});
    } else if (tag.name == "input" && open_.back().is_said) {
      element = {tag.name, true, confidence(tag)};
    } else if (tag.name == "input" && open_.size() == 2 && open_[1].name == "interpretation") {
      element.is_said = true;
      if (!sentences_.back().confidence) sentences_.back().confidence = confidence(tag);
    }
    open_.push_back(std::move(element));
  }

  Input* input_;
  XmlScanner scanner_;
  std::vector<Element> open_;
  std::vector<ListedSentence> sentences_;
  std::string text_;        ///< Since the last tag.
  bool at_result_ = false;  ///< Whether the next result's tag has been read already.
};

bool looks_like_nlsml(std::string_view sample) {
  const auto has_tag = [sample](const std::string& name) {
    return sample.find("<" + name) != std::string_view::npos ||
           sample.find(":" + name) != std::string_view::npos;
  };
  return sample.find('<') != std::string_view::npos && has_tag("result") &&
         has_tag("interpretation") &&
         (sample.find('<') == sample.find_first_not_of(" \t\r\n") ||
          sample.find("nlsml") != std::string_view::npos);
}

}  // namespace

const Format kNlsml{"nlsml", looks_like_nlsml, open_as<NlsmlReader>};

}  // namespace espalier::detail
