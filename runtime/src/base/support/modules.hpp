// Heavy libraries sit behind modules, which are opened only when an input needs them.
#pragma once

namespace espalier::detail {

/// Looks in $ESPALIER_MODULE_DIR, among the libraries beside this code, and then wherever the
/// system looks, which includes the program's run path. Null if there is no such module. It is
/// never closed.
void* find_in_module(const char* module_name, const char* symbol);

}  // namespace espalier::detail
