// The entry points for libFuzzer, which leaves flags with two dashes to us:
//
//   --target=NAME   what to fuzz; with none, the names are listed
//   --seconds=N     stop after so much processor time
//
// libFuzzer's own limits go by the wall clock, which says little on a busy machine.
#include <sys/time.h>

#include <atomic>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "espalier/error.hpp"
#include "fuzz/target.hpp"

namespace {

constexpr int kMostSecondsForInput = 20;

const espalier::fuzz::Function* chosen = nullptr;
std::atomic<int> seconds_left = -1;
std::atomic<int> seconds_on_input = 0;

void count_second(int /*signal*/) {
  // On an abort libFuzzer keeps the input; SIGUSR1 asks it to stop.
  if (++seconds_on_input == kMostSecondsForInput) std::abort();
  if (--seconds_left == 0) std::raise(SIGUSR1);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const auto& targets = espalier::fuzz::targets();
  for (int i = 1; i < *argc; ++i) {
    const std::string_view flag = (*argv)[i];
    const std::string value(flag.substr(flag.find('=') + 1));
    if (flag.starts_with("--target=") && targets.contains(value)) chosen = &targets.at(value);
    if (flag.starts_with("--seconds=")) seconds_left = std::stoi(value);
  }
  if (chosen == nullptr) {
    std::fputs("give --target=NAME, one of:\n", stderr);
    for (const auto& target : targets) std::puts(target.first.c_str());
    std::exit(2);
  }
  std::signal(SIGPROF, count_second);
  const itimerval each_second{{1, 0}, {1, 0}};
  return setitimer(ITIMER_PROF, &each_second, nullptr);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  seconds_on_input = 0;
  try {
    (*chosen)({reinterpret_cast<const char*>(data), size});
  } catch (const espalier::Error& error) {
    espalier::fuzz::require(!error.message().empty(), "an error has a message");
  }
  return 0;
}
