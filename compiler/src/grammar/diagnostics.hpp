// Collects what the readers and the checks have to say about one grammar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "espalier/error.hpp"
#include "grammar/grammar.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {

/// Every kind of warning. Their names are a promise, listed in docs/grammars.md.
enum class Concern : std::uint32_t {
  undefined,
  unreachable,
  unproductive,
  duplicate,
  cyclic,
  empty_language,
  weights,
  nonstandard,
  tag_format,
  silence,
};

class Diagnostics {
 public:
  explicit Diagnostics(bool strict) : strict_(strict) {}

  /// The number by which places refer to the file.
  std::uint32_t add_file(std::string name);
  const std::vector<std::string>& files() const { return files_; }

  [[noreturn]] void fail(SourcePlace place, std::string message,
                         Error::Kind kind = Error::Kind::malformed) const;
  void warn(Concern concern, SourcePlace place, std::string message);
  /// For what the format forbids though its meaning is plain: an error only when strict.
  void tolerate(Concern concern, SourcePlace place, std::string message);

  /// The first few warnings of each kind, then one that counts the rest.
  std::vector<Warning> warnings() const;

 private:
  struct Tally {
    std::vector<Warning> first;
    std::size_t count = 0;
  };

  Location locate(SourcePlace place) const;

  bool strict_;
  std::vector<std::string> files_;
  IdVector<Concern, Tally> tallies_;
};

}  // namespace espalier::detail
