#include "tuning/trials.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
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

Lattice lattice_of(const Words& said) {
  return Lattice::from_sentence(each_ended(said, std::identity(), ' '));
}

/// For parsing a reference, which must be a sentence as it stands.
ParseOptions for_references(ParseOptions options) {
  options.strategy = SearchStrategy::best_first;
  options.repair.reset();
  options.fallback.reset();
  options.reliability.reset();
  options.confidence.reset();
  options.protect.clear();
  return options;
}

/// Keeps `kept` of the `total` items in all the lists, evenly spaced.
template <class Lists>
void thin_out(Lists& lists, std::size_t total, std::size_t kept) {
  std::size_t credit = total / 2;
  for (auto& [key, items] : lists) {
    for (const auto& item : std::exchange(items, {})) {
      credit += kept;
      if (credit < total) continue;
      credit -= total;
      items.push_back(item);
    }
  }
  std::erase_if(lists, [](const auto& list) { return list.second.empty(); });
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
      examples_.push_back({std::move(*utterance), said->second, std::nullopt, {}});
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

void Trials::find_meanings(const ParseOptions& options) {
  const ParseOptions exact = for_references(options);
  std::vector<Result> parses;
  parses.reserve(size());
  bool has_tags = false;
  for (const Example& example : examples_) {
    parses.push_back(parsers_[0].parse(lattice_of(example.said), exact));
    has_tags = has_tags || !tags(parses.back()).empty();
  }
  meaning_ = [has_tags, given = options.reliability.value_or(ReliabilityOptions()).meaning](
                 const Sentence& sentence) -> std::optional<std::string> {
    if (!given) {
      return has_tags ? each_ended(tags(sentence), &Span::name, '\0')
                      : each_ended(sentence.words, &Word::text, '\0');
    }
    try {
      return given(sentence);
    } catch (const Error&) {
      return std::nullopt;  // its script fails
    }
  };
  for (std::size_t i = 0; i < size(); ++i) {
    Example& example = examples_[i];
    example.meaning = action_of(parses[i]);
    if (!example.meaning) continue;
    example.reference = std::move(parses[i]);
    by_meaning_.emplace(*example.meaning, &example);
  }
}

/// The result's meaning, or nothing if it would lead to no action.
std::optional<std::string> Trials::action_of(const Result& result) const {
  if (result.status != Status::parsed && result.status != Status::repaired) return std::nullopt;
  return meaning_(result);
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
  const std::optional<std::string> meaning = action_of(result);
  if (example.meaning && meaning != example.meaning) ++marks.misunderstood;
  if (!meaning) return;
  marks.answers.push_back({result.reliability.value_or(0),
                           meaning == example.meaning ? Answer::Kind::right : Answer::Kind::wrong});
}

/// Calls `work(parser)` once for each thread's parser, and gives all the results.
template <class Work>
auto Trials::on_each_thread(Work work) {
  using Part = decltype(work(parsers_[0]));
  std::vector<std::future<Part>> others;
  for (std::size_t i = 1; i < parsers_.size(); ++i) {
    others.push_back(std::async(std::launch::async, work, std::ref(parsers_[i])));
  }
  std::vector<Part> parts{work(parsers_[0])};
  for (std::future<Part>& other : others) parts.push_back(other.get());
  return parts;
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
  Marks total;
  for (const Marks& marks : on_each_thread(work)) {
    total.words += marks.words;
    total.misunderstood += marks.misunderstood;
    total.answers.insert(total.answers.end(), marks.answers.begin(), marks.answers.end());
  }
  return total;
}

Trials::ByWord Trials::candidates() const {
  ByWord by_word;
  for (const Example& example : examples_) {
    if (!example.meaning) continue;
    for (const std::string& word : words_of_meaning(example.reference, meaning_))
      by_word[word].push_back(&example);
  }
  return by_word;
}

/// Whether an action could still be right for the example, under options that lack the word.
bool Trials::can_be_said(Parser& parser, const Example& example, const std::string& word,
                         const ParseOptions& exact) const {
  const Result same_text = parser.parse(lattice_of(example.said), exact);
  if (same_text.status == Status::parsed) return true;
  const auto [first, last] = by_meaning_.equal_range(example.meaning.value_or(""));
  const auto lacks_word = [&](const auto& other) {
    return std::ranges::count(other.second->reference.words, word, &Word::text) == 0;
  };
  return std::any_of(first, last, lacks_word) ||
         has_stand_in(parser, exact, example.reference, word,
                      same_text.failure.value_or(Failure()).expected, meaning_);
}

/// One word's examples go together, since a parser keeps what it works out for one grammar.
void Trials::try_without(Parser& parser, const ByWord::value_type& group, ParseOptions options,
                         MissingMarks& marks) const {
  const auto& [word, examples] = group;
  options.without.push_back(word);
  ParseOptions exact = for_references(options);
  exact.explain = true;
  for (const Example* example : examples) {
    if (can_be_said(parser, *example, word, exact)) continue;
    const Result result = parse(parser, example->heard, options);
    const std::optional<std::string> meaning = action_of(result);
    if (meaning == example->meaning) continue;  // so it could be said after all
    ++marks.examples;
    if (meaning) marks.answers.push_back({result.reliability.value_or(0), Answer::Kind::missing});
  }
}

MissingMarks Trials::run_without_words(const ParseOptions& options, std::size_t most) {
  MissingMarks total;
  ByWord by_word = candidates();
  for (const auto& [word, examples] : by_word) total.candidates += examples.size();
  total.tried = std::min(total.candidates, most);
  thin_out(by_word, total.candidates, total.tried);

  const std::vector<ByWord::value_type> groups(by_word.begin(), by_word.end());
  std::atomic<std::size_t> next = 0;
  const auto work = [&](Parser& parser) {
    MissingMarks marks;
    for (std::size_t i = 0; (i = next++) < groups.size();)
      try_without(parser, groups[i], options, marks);
    return marks;
  };
  for (const MissingMarks& marks : on_each_thread(work)) {
    total.examples += marks.examples;
    total.answers.insert(total.answers.end(), marks.answers.begin(), marks.answers.end());
  }
  return total;
}

}  // namespace espalier::cli
