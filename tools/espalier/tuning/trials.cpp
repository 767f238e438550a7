#include "tuning/trials.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "output.hpp"

namespace espalier::cli {
namespace {

template <class Items, class Text>
std::string each_ended(const Items& items, Text text, char end) {
  std::string all;
  for (const auto& item : items) all.append(std::invoke(text, item)).push_back(end);
  return all;
}

}  // namespace

Trials::Trials(const Table& table, const InputFlags& inputs, const TranscriptFile& reference,
               std::size_t threads)
    : tokens_(inputs.tokens()) {
  while (parsers_.size() < threads) parsers_.emplace_back(table);
  const Transcripts references = reference.read();
  Sources sources(inputs, {});
  while (std::optional<Utterance> utterance = sources.next_utterance()) {
    std::optional<Error> error = utterance->error;
    try {
      if (tokens_ && utterance->matrix) tokens_->blank(utterance->matrix->view().columns);
    } catch (const Error& misfit) {
      error = Error(misfit.kind(), {utterance->path}, misfit.message());
    }
    const auto said = references.find(utterance->id);
    if (!error && said != references.end()) {
      examples_.push_back({std::move(*utterance), said->second, std::nullopt});
      continue;
    }
    left_some_out_ = true;
    tell(message_for(error.value_or(
        Error(Error::Kind::malformed, {reference.path},
              "there is no reference for '" + utterance->id + "', which is left out"))));
  }
  if (examples_.empty()) throw usage_error("no utterance has a reference; the ids must agree");
}

Scales Trials::header_scales() const {
  const std::optional<Lattice>& first = examples_.front().heard.lattice;
  return first ? first->scales() : Scales();
}

std::size_t Trials::in_grammar() const {
  return std::ranges::count_if(examples_, [](const Example& e) { return e.meaning.has_value(); });
}

void Trials::find_meanings(ParseOptions options) {
  if (options.reliability) meaning_ = options.reliability->meaning;
  options.repair.reset();
  options.fallback.reset();
  options.reliability.reset();
  options.confidence.reset();
  std::vector<Result> parses;
  parses.reserve(size());
  bool has_tags = false;
  for (const Example& example : examples_) {
    const Lattice said = Lattice::from_sentence(each_ended(example.said, std::identity(), ' '));
    has_tags = !tags(parses.emplace_back(parsers_[0].parse(said, options))).empty() || has_tags;
  }
  if (!meaning_) {
    meaning_ = [has_tags](const Sentence& sentence) {
      return has_tags ? each_ended(tags(sentence), &Span::name, '\0')
                      : each_ended(sentence.words, &Word::text, '\0');
    };
  }
  for (std::size_t i = 0; i < size(); ++i) examples_[i].meaning = meaning_of(parses[i]);
}

/// Nothing if it would lead to no action.
std::optional<std::string> Trials::meaning_of(const Result& result) const {
  if (result.status != Status::parsed && result.status != Status::repaired) return std::nullopt;
  try {
    return meaning_(result);
  } catch (const Error&) {
    return std::nullopt;  // its script fails
  }
}

Result Trials::parse(Parser& parser, const Utterance& heard, const ParseOptions& options) const {
  if (heard.matrix && tokens_) return parser.parse(heard.matrix->view(), *tokens_, options);
  return heard.lattice ? parser.parse(*heard.lattice, options) : Result();
}

void Trials::mark(const Example& example, const Result& result, Marks& marks) const {
  Words words;
  for (const Word& word : result.words) words.push_back(word.text);
  if (result.status == Status::rejected) words.clear();
  marks.words += align(example.said, words);
  if (!meaning_) return;
  const std::optional<std::string> meaning = meaning_of(result);
  if (example.meaning && meaning != example.meaning) ++marks.misunderstood;
  if (meaning)
    marks.answers.push_back({result.reliability.value_or(0), meaning == example.meaning});
}

Marks Trials::run(const ParseOptions& options, Goal goal, std::uint64_t enough) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::uint64_t> so_far = 0;
  const auto work = [&](Parser& parser) {
    Marks marks;
    for (std::size_t i = 0; so_far < enough && (i = next++) < size();) {
      const std::uint64_t before = marks.errors(goal);
      mark(examples_[i], parse(parser, examples_[i].heard, options), marks);
      so_far += marks.errors(goal) - before;
    }
    return marks;
  };
  std::vector<std::future<Marks>> others;
  for (std::size_t i = 1; i < parsers_.size(); ++i) {
    others.push_back(std::async(std::launch::async, work, std::ref(parsers_[i])));
  }
  Marks total = work(parsers_[0]);
  for (std::future<Marks>& other : others) {
    const Marks marks = other.get();
    total.words += marks.words;
    total.misunderstood += marks.misunderstood;
    total.answers.insert(total.answers.end(), marks.answers.begin(), marks.answers.end());
  }
  return total;
}

}  // namespace espalier::cli
