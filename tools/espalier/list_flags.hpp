// The flags that give a grammar its words at run time.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "command_line.hpp"
#include "espalier/options.hpp"

namespace espalier::cli {

class ListFlags {
 public:
  void add_to(Command& command);
  /// Throws `Error`, also if one of the lists is the file `output`.
  void load(ParseOptions& options, const std::string& output) const;

 private:
  std::vector<std::pair<std::string, std::string>> word_files_;  ///< Symbol and file.
  std::string words_encoding_;
};

}  // namespace espalier::cli
