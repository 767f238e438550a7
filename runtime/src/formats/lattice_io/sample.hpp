// The start of a file, from which its format is told.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/byte_source.hpp"
#include "lattice_io/columns.hpp"

namespace espalier::detail {

/// Waits until the sample is full or the file ends, unless a person is typing. Has no byte-order
/// mark, and no part of a line unless that is the first.
std::string_view full_sample(ByteSource& bytes);
/// What of that has arrived.
std::string_view sample_so_far(const ByteSource& bytes);
/// Waits for more; false if the sample is full or the file has ended.
bool widen_sample(ByteSource& bytes);

/// The first hundred lines that are neither blank nor comments.
std::vector<Columns> first_lines(std::string_view sample);

/// Whether the first line fits, and most of all lines. One damaged record must not turn a file of
/// lattices into one of sentences.
template <class Fits>
bool mostly(const std::vector<Columns>& lines, Fits fits) {
  std::size_t fitting = 0;
  for (const Columns& line : lines) fitting += fits(line) ? 1 : 0;
  return !lines.empty() && fits(lines[0]) && 3 * fitting >= 2 * lines.size();
}

/// What kind of binary file starts so, such as "audio"; empty for text.
std::string binary_file(std::string_view sample);

/// These throw `Error`, which says what the file is and what to do about it, unless it may be
/// lattices or sentences.
void refuse_binary_matrices(ByteSource& bytes);
void refuse_foreign_file(std::string_view sample, const std::string& file);

}  // namespace espalier::detail
