// A Duktape heap that runs scripts within limits, with no way to files, network or process.
//
// Making a heap and compiling cost hundreds of times what a sentence's tags do. So the heap is made
// once and each run begins from an image of it, and bytecode is kept outside it. Nothing that a
// script does can reach either.
//
// Past a limit, a C++ exception unwinds straight through the interpreter, so no script can catch
// it. That leaves the heap in ruins, which the next run's image covers.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "espalier/sisr.hpp"
#include "heap.hpp"

struct duk_hthread;

namespace espalier::detail {

/// A thread has one at a time.
class Sandbox {
 public:
  enum class Code : std::uint8_t { function, program };

  /// `setup` is a function that returns the function that `call` calls.
  explicit Sandbox(std::string_view setup);
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  void begin(const ScriptLimits& limits);

  /// Each argument is an array, to which the `push` functions append.
  void begin_argument();
  void push(std::string_view text);
  void push(double number);
  void push_undefined();
  /// Throws `Error` if it does not compile.
  void push(const std::string& source, Code code);

  bool has_compiled(const std::string& source, Code code) const;
  /// What the compiler says against the source, if anything.
  std::optional<std::string> fault_in(const std::string& source, Code code);

  /// The elements of the array that the function returns. Throws `Error` if it throws.
  std::vector<std::string> call();

  void check_time();

 private:
  using Bytecode = std::unordered_map<std::string, std::string>;  ///< By source.

  void* reallocate(void* block, std::size_t size);
  void load(std::string& bytecode);
  void append();
  std::string pop_text();

  ScriptHeap heap_;
  duk_hthread* context_ = nullptr;
  unsigned pushed_ = 0;

  std::array<Bytecode, 2> compiled_;  ///< By `Code`.
  std::size_t compiled_bytes_ = 0;

  ScriptLimits limits_;
  unsigned checkpoints_ = 0;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::optional<double> thread_started_;
};

}  // namespace espalier::detail
