// espalier._native: the libraries' values as Python classes. Whatever may take long runs without
// the interpreter's lock. This is one file because each file pays again for pybind11's templates.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <bit>
#include <mutex>

#include "common/by_name.hpp"
#include "espalier/compiler.hpp"
#include "espalier/ctc_stream.hpp"
#include "espalier/incremental.hpp"
#include "espalier/intent.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/output.hpp"
#include "espalier/parser.hpp"
#include "named/named_options.hpp"

namespace espalier {
namespace {

namespace py = pybind11;
using namespace py::literals;
using Path = std::filesystem::path;
using Strings = std::vector<std::string>;
using Seconds = std::optional<std::pair<double, double>>;
using Context = std::map<std::string, std::string>;
using Options = detail::NamedOptions;
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// An object that belongs to one thread at a time. Python's threads take turns at it.
template <class T>
class Exclusive {
 public:
  explicit Exclusive(T value) : value_(std::move(value)) {}

  template <class Action>
  auto use(Action action) {
    const py::gil_scoped_release unlocked;
    const std::lock_guard turn(mutex_);
    return action(value_);
  }

 private:
  T value_;
  std::mutex mutex_;
};

/// A result, with what its options asked to be shown.
struct Answer : Result {
  JsonOptions json;
};

/// A parser that keeps its options, and with them the flag that cancels it.
template <class Parser>
struct Streaming {
  Options options;
  Parser parser;
};

struct Canceller {
  std::shared_ptr<std::atomic<bool>> flag = std::make_shared<std::atomic<bool>>(false);
};

/// Messages and ids may quote file names, which need not be UTF-8.
py::object lenient(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::object from_package(const char* module, const char* name) {
  return py::module_::import(module).attr(name);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr thrown) {
  static constexpr const char* kKinds[] = {"io", "malformed", "unsupported", "too-large", "usage"};
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const Location& place = error.location();
    const py::object type = from_package("espalier._errors", "Error");
    const py::object value = type(lenient(error.what()), kKinds[static_cast<int>(error.kind())],
                                  lenient(place.file), place.line, place.column, error.options());
    PyErr_SetObject(type.ptr(), value.ptr());
  }
}

py::list texts_of(const std::vector<Warning>& warnings) {
  py::list texts;
  for (const Warning& warning : warnings) texts.append(lenient(to_string(warning)));
  return texts;
}

Seconds seconds_of(const std::optional<Interval>& time) {
  return time ? Seconds({time->start, time->end}) : std::nullopt;
}

Strings texts_of(const std::vector<Word>& words) {
  Strings texts;
  for (const Word& word : words) texts.push_back(word.text);
  return texts;
}

py::object tree_of(const Sentence& sentence) {
  py::list nodes;
  for (std::size_t i = 0; i < sentence.tree.size(); ++i) {
    const Tree::Node node = sentence.tree[i];
    nodes.append(
        py::make_tuple(static_cast<int>(node.kind), node.label, node.start, node.end, node.size));
  }
  return from_package("espalier._tree", "from_preorder")(nodes);
}

MatrixView::Type number_type(std::string_view format) {
  const std::string_view native = std::endian::native == std::endian::little ? "@=<" : "@=>!";
  const std::string_view code =
      format.substr(std::min(format.find_first_not_of(native), format.size()));
  if (code == "e") return MatrixView::Type::float16;
  if (code == "f") return MatrixView::Type::float32;
  if (code == "d") return MatrixView::Type::float64;
  throw Error(Error::Kind::usage, {},
              "the frames have the format '" + std::string(format) +
                  "'; give float16, float32 or float64 in the machine's byte order");
}

/// Valid while `buffer` lives. A model's batch of one is taken for its only matrix.
MatrixView view_of(const py::buffer_info& buffer) {
  const std::size_t rank = buffer.shape.size();
  if (rank != 2 && (rank != 3 || buffer.shape[0] != 1)) {
    throw Error(Error::Kind::usage, {},
                "the frames must have the shape (frames, tokens) or (1, frames, tokens)");
  }
  MatrixView view(buffer.ptr, number_type(buffer.format),
                  static_cast<std::size_t>(buffer.shape[rank - 2]),
                  static_cast<std::size_t>(buffer.shape[rank - 1]));
  view.frame_stride = buffer.strides[rank - 2];
  view.column_stride = buffer.strides[rank - 1];
  return view;
}

void bind_compiler(py::module_& module) {
  module.def("compile", [](std::optional<std::string> text, const Path& path, bool may_be_table,
                           std::string format, std::string encoding, std::string start, bool strict,
                           std::vector<Path> import_paths, std::string language,
                           std::optional<std::size_t> max_states) {
    CompileOptions options{std::move(format), std::move(encoding), std::move(start), strict,
                           std::move(import_paths)};
    options.language = std::move(language);
    options.max_states = max_states.value_or(options.max_states);
    const Compilation made = [&] {
      const py::gil_scoped_release unlocked;
      if (text) return compile_string(std::move(*text), options, path);
      return may_be_table ? load_or_compile(path, options) : compile_file(path, options);
    }();
    return py::make_tuple(made.table, texts_of(made.warnings));
  });

  module.def(
      "export_grammar",
      [](const Table& table, const std::string& format, const Options& options,
         std::optional<std::size_t> transitions, std::optional<std::size_t> tokens) {
        const ExportLimits usual;
        const ExportedGrammar made = export_grammar(
            table, detail::export_format_named(format), options.parse,
            {transitions.value_or(usual.max_transitions), tokens.value_or(usual.max_tokens)});
        return std::tuple(made.text, made.is_exact, made.notes);
      },
      Unlocked());
}

void bind_vocabulary(py::module_& module) {
  py::class_<Lexicon>(module, "Lexicon", "Pronunciations, which threads may share.")
      .def_static("load", &Lexicon::load, "path"_a, "encoding"_a = "", Unlocked())
      .def_static("from_bytes", &Lexicon::from_bytes, "data"_a, "name"_a = "<lexicon>", Unlocked())
      .def("__len__", &Lexicon::size);

  using Row = std::tuple<std::string, std::string, bool, Context>;
  py::class_<WordList>(module, "WordList")
      .def(py::init([](const Strings& phrases) { return WordList(phrases); }))
      .def_static("load", &WordList::load, Unlocked())
      .def_static("load_values", &WordList::load_values, Unlocked())
      .def_static(
          "with_values",
          [](const std::vector<Row>& rows) {
            std::vector<WordList::Entry> entries;
            entries.reserve(rows.size());
            for (const auto& [phrase, value, is_json, context] : rows) {
              entries.push_back({phrase, value, is_json, context});
            }
            return WordList::with_values(entries);
          },
          Unlocked())
      .def("__len__", &WordList::size);

  py::class_<Tokens>(module, "Tokens", "What the columns of a CTC model's matrices stand for.")
      .def(py::init([](const py::object& names, std::string blank, std::string boundary) {
             const py::object columns = from_package("espalier._arguments", "token_names")(names);
             return Tokens(columns.cast<Strings>(), {std::move(blank), std::move(boundary)});
           }),
           "names"_a, py::kw_only(), "blank"_a = "", "word_boundary"_a = "")
      .def_static(
          "load",
          [](const Path& path, std::string blank, std::string boundary, std::string encoding) {
            return Tokens::load(path, {std::move(blank), std::move(boundary), std::move(encoding)});
          },
          "path"_a, py::kw_only(), "blank"_a = "", "word_boundary"_a = "", "encoding"_a = "",
          Unlocked())
      .def("__len__", &Tokens::size);
}

void bind_table(py::module_& module) {
  const auto to_bytes = [](const Table& table) { return py::bytes(table.to_bytes()); };
  const auto from_bytes = [](const py::bytes& bytes) {
    const std::string_view view = bytes;
    const py::gil_scoped_release unlocked;
    return Table::from_bytes(view);
  };
  py::class_<Table>(module, "Table", "A compiled grammar, which threads may share.")
      .def_static("load", &Table::load, "path"_a, Unlocked())
      .def_static("from_bytes", from_bytes, "data"_a)
      .def("to_bytes", to_bytes)
      .def("save", &Table::save, "path"_a, Unlocked())
      .def_property_readonly("public_rules", &Table::public_rules)
      .def_property_readonly("has_intents", &has_intents)
      .def(py::pickle(decltype(to_bytes)(to_bytes), decltype(from_bytes)(from_bytes)));

  py::class_<LanguageModel>(module, "LanguageModel", "An n-gram model, which threads may share.")
      .def_static("load", &LanguageModel::load, "path"_a, "encoding"_a = "", Unlocked())
      .def_property_readonly("order", &LanguageModel::order)
      .def_property_readonly("warnings",
                             [](const LanguageModel& model) { return texts_of(model.warnings()); })
      .def(
          "score",
          [](const LanguageModel& model, const Strings& words) { return model.score(words); },
          "words"_a);
}

void bind_lattice(py::module_& module) {
  py::class_<Lattice>(module, "Lattice", "The sentences that a recogniser considered.")
      .def_static("from_sentence", &Lattice::from_sentence, "sentence"_a, "id"_a = "")
      .def_property_readonly("id", [](const Lattice& lattice) { return lenient(lattice.id()); })
      .def_property_readonly("node_count", &Lattice::node_count)
      .def_property_readonly("arc_count",
                             [](const Lattice& lattice) { return lattice.arcs().size(); });

  using Builder = LatticeBuilder;
  py::class_<Builder>(module, "LatticeBuilder", "Collects nodes and arcs in any order.")
      .def(py::init())
      .def(
          "add_node",
          [](Builder& self, std::optional<double> time) {
            return static_cast<std::uint32_t>(self.add_node(time));
          },
          "time"_a = py::none())
      .def(
          "add_arc",
          [](Builder& self, std::uint32_t start, std::uint32_t end, std::string_view word,
             double acoustic, double language) {
            self.add_arc({NodeId{start}, NodeId{end}, self.word(word), acoustic, language});
          },
          "start"_a, "end"_a, "word"_a, "acoustic"_a = 0.0, "language"_a = 0.0)
      .def(
          "set_start", [](Builder& self, std::uint32_t node) { self.set_start(NodeId{node}); },
          "node"_a)
      .def(
          "add_end", [](Builder& self, std::uint32_t node) { self.add_end(NodeId{node}); },
          "node"_a)
      .def(
          "build",
          [](Builder& self, std::string id) {
            self.set_id(std::move(id));
            return self.build();
          },
          "id"_a = "");
}

void bind_reader(py::module_& module) {
  using Reader = Exclusive<LatticeReader>;
  py::class_<Reader>(module, "LatticeReader", "Iterates over the lattices of a file, or of `data`.")
      .def(py::init([](const Path& path, std::string format, std::string encoding,
                       const std::optional<Path>& symbols, bool keep_ids,
                       std::optional<double> frame_shift, const std::string& scores,
                       bool split_segments, std::optional<std::string> data) {
             const py::gil_scoped_release unlocked;
             ReadOptions options{std::move(format), std::move(encoding), symbols.value_or(Path()),
                                 keep_ids, frame_shift};
             if (!scores.empty()) options.scores = detail::score_kind_named(scores);
             options.split_segments = split_segments;
             return std::make_unique<Reader>(
                 data ? LatticeReader::from_bytes(std::move(*data), path, options)
                      : LatticeReader(path, options));
           }),
           "path"_a, py::kw_only(), "format"_a = "", "encoding"_a = "", "symbols"_a = py::none(),
           "keep_ids"_a = false, "frame_shift"_a = py::none(), "scores"_a = "",
           "split_segments"_a = false, "data"_a = py::none())
      .def("__iter__", [](const py::object& self) { return self; })
      .def("__next__", [](Reader& self) {
        std::optional<Lattice> next = self.use([](LatticeReader& reader) { return reader.next(); });
        if (!next) throw py::stop_iteration();
        return std::move(*next);
      });
}

void bind_sentence(py::module_& module) {
  py::class_<Word>(module, "Word")
      .def_readonly("text", &Word::text)
      .def_property_readonly("time", [](const Word& word) { return seconds_of(word.time); })
      .def_readonly("confidence", &Word::confidence)
      .def_readonly("skipped", &Word::skipped)
      .def("__repr__", [](const Word& word) { return py::str("<Word {!r}>").format(word.text); });

  py::class_<Span>(module, "Span", "A tag, or a rule with the words that it matched.")
      .def_readonly("name", &Span::name)
      .def_readonly("start", &Span::start)
      .def_readonly("end", &Span::end)
      .def_readonly("text", &Span::text)
      .def_property_readonly("time", [](const Span& span) { return seconds_of(span.time); })
      .def_readonly("confidence", &Span::confidence)
      .def("__repr__", [](const Span& span) {
        return py::str("<Span {!r}: {!r}>").format(span.name, span.text);
      });

  py::class_<Repair>(module, "Repair", "A stretch of the sentence that is not what was heard.")
      .def_readonly("heard", &Repair::heard)
      .def_readonly("text", &Repair::text)
      .def_readonly("start", &Repair::start)
      .def_readonly("end", &Repair::end)
      .def("__repr__", [](const Repair& self) {
        return py::str("<Repair {!r} to {!r}>").format(self.heard, self.text);
      });

  py::class_<Doubt>(module, "Doubt", "A stretch of the sentence that lowers its reliability.")
      .def_property_readonly("reason", [](const Doubt& self) { return to_string(self.reason); })
      .def_readonly("heard", &Doubt::heard)
      .def_readonly("text", &Doubt::text)
      .def_readonly("rival", &Doubt::rival)
      .def_readonly("start", &Doubt::start)
      .def_readonly("end", &Doubt::end)
      .def("__repr__", [](const Doubt& self) {
        return py::str("<Doubt {}: {!r} to {!r}>")
            .format(to_string(self.reason), self.heard, self.text);
      });

  py::class_<Sentence>(module, "Sentence", "One path through a lattice, with its tree.")
      .def_property_readonly("score", [](const Sentence& self) { return self.score.total; })
      .def_property_readonly("score_parts",
                             [](const Sentence& self) {
                               return py::dict("acoustic"_a = self.score.acoustic,
                                               "language"_a = self.score.language,
                                               "grammar"_a = self.score.grammar);
                             })
      .def_property_readonly("words", [](const Sentence& self) { return texts_of(self.words); })
      .def_readonly("word_details", &Sentence::words)
      .def_readonly("confidence", &Sentence::confidence)
      .def_readonly("reliability", &Sentence::reliability)
      .def_readonly("repairs", &Sentence::repairs)
      .def_readonly("doubts", &Sentence::doubts)
      .def_property_readonly("tree", &tree_of)
      .def_property_readonly("tags", &tags)
      .def_property_readonly("slots", &slots)
      .def("_repr_svg_",
           [](const Sentence& self) {
             return self.tree.empty() ? py::none() : tree_of(self).attr("_repr_svg_")();
           })
      .def("__repr__", [](const Sentence& self) {
        return py::str("<Sentence {!r}>").format(texts_of(self.words));
      });

  module.def("intent", &intent);
  module.def("meaning", &detail::run_sisr, Unlocked());
}

py::object meaning_of(const Answer& answer) {
  if (!answer.json.meaning) {
    throw Error(Error::Kind::usage, {}, "no meaning was asked for; parse with meaning=True");
  }
  if (!has_sentence(answer)) return py::none();
  const std::string text = [&] {
    const py::gil_scoped_release unlocked;
    return answer.json.meaning(answer);
  }();
  return from_package("json", "loads")(text);
}

std::string json_of(const Answer& answer, bool slots) {
  JsonOptions json = answer.json;
  if (slots) json.slot_names.clear();
  json.slots = json.slots || slots;
  return to_json(answer, json);
}

void bind_result(py::module_& module) {
  py::class_<Failure>(module, "Failure", "Why there is no parse.")
      .def_property_readonly("prefix", [](const Failure& self) { return texts_of(self.prefix); })
      .def_readonly("heard", &Failure::heard)
      .def_readonly("heard_end", &Failure::heard_end)
      .def_readonly("expected", &Failure::expected)
      .def_readonly("expected_end", &Failure::expected_end)
      .def_readonly("unknown", &Failure::unknown);

  py::class_<Answer, Sentence>(module, "Result", "The best sentence, and what else was asked for.")
      .def_property_readonly("id", [](const Answer& self) { return lenient(self.id); })
      .def_property_readonly("status", [](const Answer& self) { return to_string(self.status); })
      .def_readonly("exact", &Result::exact)
      .def_readonly("tree_count", &Result::tree_count)
      .def_readonly("alternatives", &Result::alternatives)
      .def_readonly("best_trees", &Result::best_trees)
      .def_readonly("failure", &Result::failure)
      .def_readonly("limit", &Result::limit)
      .def_property_readonly("warnings", [](const Answer& self) { return texts_of(self.warnings); })
      .def_property_readonly("meaning", &meaning_of)
      .def("to_json", &json_of, py::kw_only(), "slots"_a = false, Unlocked())
      .def("__repr__", [](const Answer& self) {
        return py::str("<Result {} {!r}>").format(to_string(self.status), texts_of(self.words));
      });

  py::class_<Progress>(module, "Progress", "Where an incremental parse stands.")
      .def_readonly("point", &Progress::point)
      .def_readonly("prefix", &Progress::prefix)
      .def_readonly("score", &Progress::score)
      .def_readonly("complete", &Progress::complete)
      .def_readonly("next", &Progress::next)
      .def_readonly("limit", &Progress::limit)
      .def_readonly("exact", &Progress::exact);
}

Options make_options(const Table& table, const std::vector<std::pair<std::string, double>>& numbers,
                     std::optional<LanguageModel> model, const std::string& strategy, Strings rules,
                     std::map<std::string, WordList> words, Strings hesitations, Strings slots,
                     Strings protect, Strings without, Context context,
                     std::optional<Lexicon> lexicon, const Canceller* canceller) {
  Options named;
  for (const auto& [name, value] : numbers) named.set(name, value);
  named.parse.scoring.model = std::move(model);
  named.parse.strategy = detail::strategy_named(strategy);
  named.parse.active_rules = std::move(rules);
  named.parse.words = std::move(words);
  named.parse.hesitations = std::move(hesitations);
  named.parse.protect = std::move(protect);
  named.parse.without = std::move(without);
  named.parse.context = std::move(context);
  named.parse.lexicon = std::move(lexicon);
  named.json.slot_names = std::move(slots);
  named.run_scripts = detail::run_sisr;
  if (canceller != nullptr) named.cancel = canceller->flag;
  return named.resolved(table);
}

void bind_parser(py::module_& module) {
  py::class_<Canceller>(module, "Canceller",
                        "While set, it ends the parses that have it as `cancel`.")
      .def(py::init())
      .def("set", [](const Canceller& self) { *self.flag = true; })
      .def("clear", [](const Canceller& self) { *self.flag = false; })
      .def("is_set", [](const Canceller& self) { return self.flag->load(); });

  py::class_<Options>(module, "Options").def(py::init(&make_options));
  py::dict rows;
  for (const detail::OptionField& field : detail::option_fields()) {
    const detail::Option& option = field.option;
    rows[py::str(option.name)] =
        py::make_tuple(option.range.least, option.range.most, option.usual,
                       option.part_of != nullptr ? option.part_of->name : "");
  }
  module.attr("option_table") = rows;
  module.def("check_slots", [](const Table& table, const Options& options) {
    return texts_of(check_slots(table, options.json));
  });

  using Whole = Exclusive<Parser>;
  py::class_<Whole>(module, "Parser")
      .def(py::init([](const Table& table) { return std::make_unique<Whole>(Parser(table)); }))
      .def("parse",
           [](Whole& self, const Lattice& lattice, const Options& options) {
             return self.use([&](Parser& parser) {
               return Answer{parser.parse(lattice, options.parse), options.json};
             });
           })
      .def("parse_matrix",
           [](Whole& self, const py::buffer& frames, const Tokens& tokens, const Options& options) {
             const py::buffer_info buffer = frames.request();
             const MatrixView view = view_of(buffer);
             return self.use([&](Parser& parser) {
               return Answer{parser.parse(view, tokens, options.parse), options.json};
             });
           })
      .def("check_spelling", [](Whole& self, const Tokens& tokens, const Options& options) {
        return texts_of(
            self.use([&](Parser& parser) { return parser.check_spelling(tokens, options.parse); }));
      });
}

/// The methods that both kinds of stream have.
template <class Parser>
auto bind_stream(py::module_& module, const char* name) {
  using Self = Exclusive<Streaming<Parser>>;
  py::class_<Self> bound(module, name);
  bound.def("progress", [](Self& self) {
    return self.use([](Streaming<Parser>& stream) { return stream.parser.progress(); });
  });
  bound.def("set_options", [](Self& self, const Options& options) {
    self.use([&](Streaming<Parser>& stream) {
      stream.parser.set_options(options.parse);
      stream.options = options;
    });
  });
  return bound;
}

void bind_streams(py::module_& module) {
  using Words = Streaming<IncrementalParser>;
  bind_stream<IncrementalParser>(module, "IncrementalParser")
      .def(py::init([](const Table& table, const Options& options) {
        return std::make_unique<Exclusive<Words>>(
            Words{options, IncrementalParser(table, options.parse)});
      }))
      .def("add",
           [](Exclusive<Words>& self, std::uint32_t start, std::uint32_t end, std::string word,
              double acoustic, double language, const Seconds& time) {
             Hypothesis hypothesis{start, end, std::move(word), acoustic, language};
             if (time) hypothesis.time = Interval{time->first, time->second};
             self.use([&](Words& stream) { stream.parser.add(hypothesis); });
           })
      .def("finish", [](Exclusive<Words>& self, std::optional<std::uint32_t> end) {
        return self.use([&](Words& stream) {
          return Answer{stream.parser.finish(end), stream.options.json};
        });
      });

  using Frames = Streaming<CtcStream>;
  bind_stream<CtcStream>(module, "CtcStream")
      .def(py::init([](const Table& table, const Tokens& tokens, const Options& options) {
        return std::make_unique<Exclusive<Frames>>(
            Frames{options, CtcStream(table, tokens, options.parse)});
      }))
      .def("push",
           [](Exclusive<Frames>& self, const py::buffer& frames) {
             const py::buffer_info buffer = frames.request();
             const MatrixView view = view_of(buffer);
             self.use([&](Frames& stream) { stream.parser.push(view); });
           })
      .def("finish", [](Exclusive<Frames>& self) {
        return self.use([](Frames& stream) {
          return Answer{stream.parser.finish(), stream.options.json};
        });
      });
}

}  // namespace
}  // namespace espalier

PYBIND11_MODULE(_native, module) {
  pybind11::register_local_exception_translator(espalier::translate);
  module.attr("version") = ESPALIER_VERSION;
  espalier::bind_table(module);
  espalier::bind_compiler(module);
  espalier::bind_vocabulary(module);
  espalier::bind_lattice(module);
  espalier::bind_reader(module);
  espalier::bind_sentence(module);
  espalier::bind_result(module);
  espalier::bind_parser(module);
  espalier::bind_streams(module);
}
