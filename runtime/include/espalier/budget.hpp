// How much a search may spend.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace espalier {

/// Running out gives `Status::limit`, with the best sentence found by then if there is one.
struct Budget {
  std::optional<std::uint64_t> actions;
  std::optional<std::size_t> bytes = std::size_t{2} << 30U;
  std::optional<std::chrono::duration<double>> time;
  const std::atomic<bool>* cancel = nullptr;  ///< Set it from any thread to stop the parse.
};

}  // namespace espalier
