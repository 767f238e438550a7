// From files to utterances. Whatever goes wrong with a file or a record becomes an utterance that
// holds an error, so it keeps its place in the output and costs nothing else.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <string>

#include "batch/inputs.hpp"
#include "espalier/lattice.hpp"
#include "espalier/matrix.hpp"

namespace espalier::cli {

struct Utterance {
  std::string id;
  std::string path;
  std::optional<Lattice> lattice;
  std::optional<Error> error;    ///< If there is neither a lattice nor a matrix.
  std::optional<Matrix> matrix;  ///< In place of the lattice, under --tokens.
};

/// The utterances of one input. The file is opened by the first `next`, on whichever thread.
class Source {
 public:
  Source(Input input, const InputFlags& flags) : input_(std::move(input)), flags_(&flags) {}

  /// Passes over the first `skip` utterances, and ends after `take` more.
  void limit(std::uint64_t skip, std::uint64_t take) {
    skip_ = skip;
    left_ = take;
  }
  std::optional<Utterance> next();
  void put_back(Utterance utterance) { returned_ = std::move(utterance); }
  /// Whether `next` may wait for another program.
  bool is_live() const;

 private:
  std::optional<Utterance> read();
  void read_keyed(Utterance& utterance) const;
  void read_next(Utterance& utterance);

  Input input_;
  const InputFlags* flags_;
  std::optional<LatticeReader> reader_;
  std::optional<MatrixReader> matrix_reader_;
  std::optional<Utterance> returned_;
  bool ended_ = false;
  std::uint64_t skip_ = 0;
  std::uint64_t left_ = std::numeric_limits<std::uint64_t>::max();
};

/// Part `index` of `count`, from 1. The parts are runs of neighbours, so their outputs concatenate.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

class Sources {
 public:
  /// `flags` must outlive this. Throws `Error`.
  Sources(const InputFlags& flags, const std::string& output, Shard shard = {});

  /// How many sources `next` gives in all. Ask before the first.
  std::uint64_t count();
  std::optional<Source> next();
  /// Takes one utterance off the front, for use by a single thread.
  std::optional<Utterance> next_utterance();
  /// Undoes the last `next_utterance`.
  void put_back(Utterance utterance) { ready_.front().put_back(std::move(utterance)); }
  /// How many sources `next_utterance` has used up.
  std::uint64_t ended() const { return ended_; }

 private:
  void share_utterances(Shard shard);

  const InputFlags& flags_;
  InputList inputs_;
  std::deque<Source> ready_;           ///< These come before `inputs_`.
  std::optional<std::uint64_t> left_;  ///< Of `inputs_`, if they are not all ours.
  std::uint64_t ended_ = 0;
};

}  // namespace espalier::cli
