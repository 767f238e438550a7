#include "lattice_io/sample.hpp"

#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

constexpr std::size_t kSampleSize = 16384;
constexpr std::size_t kMostLines = 100;

}  // namespace

std::string_view sample_so_far(const ByteSource& bytes) {
  std::string_view sample = bytes.window().substr(0, kSampleSize);
  if (sample.size() == kSampleSize) {
    const std::size_t end = sample.find_last_of("\r\n");
    if (end != std::string_view::npos && end > sample.find_first_not_of(" \t\r\n")) {
      sample = sample.substr(0, end);
    }
  }
  while (sample.starts_with(kByteOrderMark)) sample.remove_prefix(kByteOrderMark.size());
  return sample;
}

bool widen_sample(ByteSource& bytes) {
  return bytes.window().size() < (bytes.interactive() ? 1 : kSampleSize) && bytes.fill();
}

std::string_view full_sample(ByteSource& bytes) {
  while (widen_sample(bytes)) {
  }
  return sample_so_far(bytes);
}

std::vector<Columns> first_lines(std::string_view sample) {
  std::vector<Columns> lines;
  Columns line;
  while (!sample.empty() && lines.size() < kMostLines) {
    if (!line.split(take_line(sample)).empty() && !line.is_comment()) lines.push_back(line);
  }
  return lines;
}

}  // namespace espalier::detail
