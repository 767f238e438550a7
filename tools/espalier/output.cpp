#include "output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "espalier/text.hpp"

namespace espalier::cli {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 16U;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool shows_colour(int descriptor) {
  return isatty(descriptor) != 0 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

}  // namespace

Output::Output(const std::string& path, std::uint64_t keep)
    : name_("standard output"), descriptor_(STDOUT_FILENO) {
  if (is_standard_stream(path)) return;
  name_ = path;
  descriptor_ = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail("create");
  owned_ = true;
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return;
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Error(Error::Kind::io, {path}, "another run is writing this file; wait for it to end");
  }
  if (ftruncate(descriptor_, static_cast<off_t>(keep)) != 0) fail("shorten");
}

Output::~Output() {
  if (owned_) close(descriptor_);
}

void Output::fail(std::string_view action) const {
  const std::string reason = std::generic_category().message(errno);
  throw Error(Error::Kind::io, {name_}, fmt::format("cannot {}: {}", action, reason));
}

void Output::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= kBufferBytes) flush();
}

void Output::flush() {
  for (std::string_view left = buffer_; !left.empty();) {
    const ssize_t written = ::write(descriptor_, left.data(), left.size());
    if (written < 0 && errno != EINTR) fail("write");
    if (written > 0) left.remove_prefix(written);
  }
  buffer_.clear();
}

void Output::finish() {
  flush();
  if (std::exchange(owned_, false) && close(descriptor_) != 0) fail("write");
}

void refuse_to_overwrite(const std::string& output, const std::string& input) {
  std::error_code absent;
  if (is_standard_stream(output) || !std::filesystem::equivalent(output, input, absent)) return;
  throw Error(Error::Kind::usage, {output}, "this file is also an input; give -o another name");
}

void print(std::string_view text) {
  Output output;
  output.write(text);
  output.finish();
}

void write_whole(const std::string& path, std::string_view text) {
  if (is_standard_stream(path)) return print(text);
  write_text(path, text);
}

void tell(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

Palette Palette::for_output(const std::string& path) {
  Palette palette;
  palette.enabled_ = is_standard_stream(path) && shows_colour(STDOUT_FILENO);
  return palette;
}

Palette Palette::for_messages() {
  Palette palette;
  palette.enabled_ = shows_colour(STDERR_FILENO);
  return palette;
}

std::string Palette::operator()(Colour colour, std::string_view text) const {
  if (!enabled_) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text);
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (code < ' ' || code == 0x7F) {
      shown += fmt::format("\\x{:02x}", code);
    } else {
      shown += byte;
    }
  }
  return shown;
}

Error with_flags(const Error& error) {
  std::string flags;
  for (std::string option : error.options()) {
    if (const std::size_t equals = option.find('='); equals != std::string::npos)
      option[equals] = ' ';
    flags += (flags.empty() ? " (--" : " or --") + option;
  }
  return {error.kind(), error.location(), error.message() + flags + (flags.empty() ? "" : ")")};
}

std::string message_for(const Error& error) {
  const std::string text =
      (error.location().file.empty() ? "espalier: " : "") + printable(with_flags(error).what());
  return Palette::for_messages()(Palette::Colour::red, text) + '\n';
}

std::string message_for(const Warning& warning) {
  return Palette::for_messages()(Palette::Colour::yellow, printable(to_string(warning))) + '\n';
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace espalier::cli
