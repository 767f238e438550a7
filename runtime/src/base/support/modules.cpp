#include "support/modules.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <vector>

namespace espalier::detail {

void* find_in_module(const char* module_name, const char* symbol) {
  namespace fs = std::filesystem;
  std::vector<fs::path> paths;
  if (const char* folder = secure_getenv("ESPALIER_MODULE_DIR"); folder != nullptr && *folder != 0)
    paths.push_back(fs::path(folder) / module_name);
  std::error_code absent;
  const fs::path program = fs::read_symlink("/proc/self/exe", absent);
  // In a shared library, such as Python's extension, the program is somebody else's.
  Dl_info self{};
  if (dladdr(reinterpret_cast<void*>(&find_in_module), &self) != 0 && self.dli_fname != nullptr &&
      fs::path(self.dli_fname).is_absolute()) {
    paths.push_back(fs::path(self.dli_fname).parent_path() / module_name);
  }
  for (const char* folder : {"../lib", ESPALIER_BIN_TO_LIB, "."}) {
    if (!program.empty()) paths.push_back(program.parent_path() / folder / module_name);
  }
  paths.emplace_back(module_name);
  for (const fs::path& path : paths) {
    if (void* module = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL)) return dlsym(module, symbol);
  }
  return nullptr;
}

}  // namespace espalier::detail
