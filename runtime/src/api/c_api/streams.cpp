// Parsing while the speaker talks, from word hypotheses or from CTC frames.
#include <variant>

#include "c_api/calls.hpp"
#include "support/usage.hpp"

using namespace espalier::detail::c_api;

struct espalier_stream {
  espalier::Table table;
  espalier::detail::NamedOptions options;
  std::variant<espalier::IncrementalParser, espalier::CtcStream> value;

  // What the last `espalier_stream_progress` gave, and what that points to.
  espalier_progress view{};
  espalier::Progress progress;
  std::vector<const char*> prefix;
  std::vector<const char*> next;
};

namespace {

template <class Kind>
Kind& stream_as(espalier_stream* stream, const char* objection) {
  Kind* kind = std::get_if<Kind>(&given(stream, "stream")->value);
  if (kind == nullptr) espalier::detail::refuse_usage(objection);
  return *kind;
}

std::vector<const char*> pointers_to(const std::vector<std::string>& words) {
  std::vector<const char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(word.c_str());
  pointers.push_back(nullptr);
  return pointers;
}

constexpr const char* kTakesFrames = "a stream with tokens takes frames; use espalier_stream_push";

}  // namespace

espalier_error* espalier_stream_new(const espalier_parser* parser, const espalier_tokens* tokens,
                                    espalier_stream** stream) {
  return make(stream, [&] {
    const auto options = resolved_options(parser);
    const espalier::Table& table = parser->table;
    if (tokens == nullptr) {
      return new espalier_stream{table, options, espalier::IncrementalParser(table, options.parse)};
    }
    return new espalier_stream{table, options,
                               espalier::CtcStream(table, tokens->value, options.parse)};
  });
}

espalier_error* espalier_stream_set_options(espalier_stream* stream,
                                            const espalier_parser* parser) {
  return attempt([&] {
    auto options = given(parser, "parser")->options.resolved(given(stream, "stream")->table);
    std::visit([&](auto& kind) { kind.set_options(options.parse); }, stream->value);
    stream->options = std::move(options);
  });
}

espalier_error* espalier_stream_add(espalier_stream* stream,
                                    const espalier_hypothesis* hypothesis) {
  return attempt([&] {
    const espalier_hypothesis& from = *given(hypothesis, "hypothesis");
    espalier::Hypothesis copy{from.from, from.to, given(from.word, "the word"), from.acoustic,
                              from.language};
    if (from.end_time > 0) copy.time = espalier::Interval{from.start_time, from.end_time};
    stream_as<espalier::IncrementalParser>(stream, kTakesFrames).add(copy);
  });
}

espalier_error* espalier_stream_push(espalier_stream* stream, const espalier_matrix* frames) {
  return attempt([&] {
    stream_as<espalier::CtcStream>(stream,
                                   "a stream with no tokens takes words; use espalier_stream_add")
        .push(view_of(frames));
  });
}

espalier_error* espalier_stream_progress(espalier_stream* stream,
                                         const espalier_progress** progress) {
  return make(progress, [&] {
    espalier_stream& self = *given(stream, "stream");
    self.progress = std::visit([](auto& kind) { return kind.progress(); }, self.value);
    const espalier::Progress& now = self.progress;
    self.prefix = pointers_to(now.prefix);
    self.next = pointers_to(now.next);
    self.view = {now.point,          now.score,        now.complete ? 1 : 0, now.exact ? 1 : 0,
                 self.prefix.data(), self.next.data(), now.limit.c_str()};
    return &self.view;
  });
}

espalier_error* espalier_stream_finish(espalier_stream* stream, espalier_result** result) {
  return make(result, [&] {
    espalier::Result found =
        std::visit([](auto& kind) { return kind.finish(); }, given(stream, "stream")->value);
    return new espalier_result(std::move(found), stream->options.json);
  });
}

espalier_error* espalier_stream_finish_at(espalier_stream* stream, uint32_t point,
                                          espalier_result** result) {
  return make(result, [&] {
    espalier::Result found =
        stream_as<espalier::IncrementalParser>(
            stream, "a stream of frames ends at its last; use espalier_stream_finish")
            .finish(point);
    return new espalier_result(std::move(found), stream->options.json);
  });
}

void espalier_stream_free(espalier_stream* stream) { delete stream; }
