#include "table_argument.hpp"

#include "espalier/compiler.hpp"
#include "output.hpp"

namespace espalier::cli {

Table load_table(const std::string& path) {
  const Compilation compilation = load_or_compile(path);
  for (const Warning& warning : compilation.warnings) tell(message_for(warning));
  return compilation.table;
}

}  // namespace espalier::cli
