#include "espalier/text.hpp"
#include "input/decode.hpp"
#include "text/files.hpp"

namespace espalier {

std::string read_text(const std::filesystem::path& path, std::string_view encoding) {
  return detail::decode_text(detail::read_file(path), path.string(), {.forced = encoding});
}

void write_text(const std::filesystem::path& path, std::string_view text) {
  detail::write_file_atomically(path, text);
}

}  // namespace espalier
