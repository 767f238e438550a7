// Loading a file whose encoding has a flag of its own.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "espalier/error.hpp"

namespace espalier::cli {

/// What `load` returns. If it asks for an encoding, the error names `flag` and not --encoding.
template <class Load>
auto with_encoding_flag(std::string_view flag, Load load) {
  try {
    return load();
  } catch (const Error& error) {
    std::vector<std::string> options = error.options();
    for (std::string& option : options) {
      if (option == "encoding") option = flag.substr(flag.find_first_not_of('-'));
    }
    throw Error(error.kind(), error.location(), error.message(), std::move(options));
  }
}

template <class Loaded>
Loaded load_file(const std::string& path, const std::string& encoding, std::string_view flag) {
  return with_encoding_flag(flag, [&] { return Loaded::load(path, encoding); });
}

}  // namespace espalier::cli
