// Loading a file whose encoding has a flag of its own.
#pragma once

#include <string>
#include <string_view>

#include "espalier/error.hpp"

namespace espalier::cli {

/// The library's messages name --encoding, but this kind of file has a flag of its own.
template <class Loaded>
Loaded load_file(const std::string& path, const std::string& encoding, std::string_view flag) {
  constexpr std::string_view kUsual = "--encoding";
  try {
    return Loaded::load(path, encoding);
  } catch (const Error& error) {
    std::string message = error.message();
    const std::size_t place = message.rfind(kUsual);
    if (place == std::string::npos) throw;
    throw Error(error.kind(), error.location(), message.replace(place, kUsual.size(), flag));
  }
}

}  // namespace espalier::cli
