// The flags that give a grammar its words, and the speaker's situation, at run time.
#pragma once

#include <map>
#include <string>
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
  struct ListFile {
    std::string symbol;
    std::string path;
    bool has_values = false;
  };

  void add_file(const std::string& text, bool has_values);

  std::vector<ListFile> files_;
  std::string words_encoding_;
  std::map<std::string, std::string> context_;
};

}  // namespace espalier::cli
