// What the C interface's opaque types hold.
#pragma once

#include <string>
#include <vector>

#include "espalier/ctc_stream.hpp"
#include "espalier/espalier.h"
#include "espalier/incremental.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/parser.hpp"
#include "named/named_options.hpp"

struct espalier_error {
  espalier_error_kind kind;
  std::string message;
  std::vector<std::string> options;
};
struct espalier_table {
  espalier::Table value;
  std::string warnings;
};
struct espalier_model {
  espalier::LanguageModel value;
};
struct espalier_lexicon {
  espalier::Lexicon value;
};
struct espalier_list {
  espalier::WordList value;
};
struct espalier_tokens {
  espalier::Tokens value;
};
struct espalier_canceller {
  std::shared_ptr<std::atomic<bool>> value;
};
struct espalier_lattice {
  espalier::Lattice value;
};
struct espalier_builder {
  espalier::LatticeBuilder value;
};
struct espalier_reader {
  espalier::LatticeReader value;
};
struct espalier_parser {
  espalier::Table table;
  espalier::Parser value;
  espalier::detail::NamedOptions options;
};

/// Everything is made with the result, so that reading it cannot fail. It points into itself.
struct espalier_result {
  espalier_result(espalier::Result found, espalier::JsonOptions options);
  espalier_result(const espalier_result&) = delete;
  espalier_result& operator=(const espalier_result&) = delete;

  espalier::Result value;
  std::string tree;
  std::string meaning = "null";
  std::string json;
  std::vector<espalier::Span> slots;
  std::vector<espalier::Span> tags;
  std::vector<espalier_span> slot_views;
  std::vector<espalier_span> tag_views;
  std::vector<espalier_repair> repair_views;
  std::vector<espalier_doubt> doubt_views;
};
