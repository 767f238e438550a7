// From what the user named (files, folders, lists and Kaldi script files) to a sequence of files.
// Lists are read a line at a time, so a million entries take no more memory than ten.
#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "espalier/lattice_io.hpp"
#include "espalier/tokens.hpp"

namespace espalier::cli {

/// One file of lattices or matrices, or one entry of a script file.
struct Input {
  std::string path;
  std::string key;                      ///< A script file's name for the utterance.
  std::optional<std::uint64_t> offset;  ///< Where the utterance starts in an archive.
  std::optional<Error> fault;           ///< Why the entry cannot be followed.
};

struct InputFlags {
  enum class Kind : std::uint8_t { path, list, script };
  struct Argument {
    Kind kind;
    std::string path;
  };

  /// Declares the trailing positionals too.
  void add_to(Command& command);
  /// Whether the inputs are matrices, and not lattices.
  bool has_tokens() const { return !tokens_path.empty(); }
  /// Loads them the first time, which must not be on several threads at once. Throws `Error`.
  const std::optional<Tokens>& tokens() const;

  std::vector<Argument> arguments;
  std::vector<std::string> patterns;  ///< For the files in folders.
  ReadOptions read;
  std::string tokens_path;
  TokenOptions token_options;

 private:
  mutable std::optional<Tokens> tokens_;
};

class InputList {
 public:
  /// Looks into the folders at once. `output` is never taken for an input. Throws `Error`.
  InputList(const InputFlags& flags, const std::string& output);

  std::optional<Input> next();
  void rewind();
  /// Rewinds.
  std::uint64_t count();

 private:
  struct List {
    std::unique_ptr<std::istream> lines;
    std::uint32_t line_number = 0;
  };
  struct Item {
    InputFlags::Argument argument;
    List list;
  };

  static std::optional<Input> next_listed(Item& item);

  std::vector<Item> items_;
  std::size_t position_ = 0;
};

}  // namespace espalier::cli
