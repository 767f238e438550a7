#include "sandbox.hpp"

#include <duktape.h>
#include <fmt/core.h>

#include <ctime>
#include <limits>
#include <new>

#include "cesu8.hpp"
#include "text/unicode.hpp"

namespace espalier::detail {
namespace {

/// Duktape's checkpoints are given no context.
thread_local Sandbox* running = nullptr;

constexpr std::size_t kMostCompiledBytes = std::size_t{8} << 20U;

[[noreturn]] void fail(Error::Kind kind, std::string message) {
  throw Error(kind, {}, std::move(message));
}

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

extern "C" void espalier_script_checkpoint() {
  if (running != nullptr) running->check_time();
}

Sandbox::Sandbox(std::string_view setup) {
  limits_.max_seconds = std::numeric_limits<double>::infinity();
  context_ = duk_create_heap(
      [](void* self, std::size_t size) {
        return static_cast<Sandbox*>(self)->reallocate(nullptr, size);
      },
      [](void* self, void* block, std::size_t size) {
        return static_cast<Sandbox*>(self)->reallocate(block, size);
      },
      [](void* self, void* block) { static_cast<Sandbox*>(self)->reallocate(block, 0); }, this,
      [](void*, const char* message) { fail(Error::Kind::malformed, message); });
  if (context_ == nullptr) throw std::bad_alloc();
  heap_.save();
  const std::string source(setup);
  if (const auto fault = fault_in(source, Code::function)) fail(Error::Kind::malformed, *fault);
  heap_.restore();  // The compiler's garbage would double the image.
  load(compiled_[static_cast<std::size_t>(Code::function)].at(source));
  duk_call(context_, 0);
  heap_.save();
  running = this;
}

Sandbox::~Sandbox() { running = nullptr; }

void Sandbox::begin(const ScriptLimits& limits) {
  heap_.restore();
  if (compiled_bytes_ > kMostCompiledBytes) {
    compiled_ = {};
    compiled_bytes_ = 0;
  }
  limits_ = limits;
  started_ = std::chrono::steady_clock::now();
  thread_started_.reset();
}

void Sandbox::check_time() {
  constexpr unsigned kCheckpointsPerLook = 8;
  constexpr double kBrief = 1e-3;
  if (++checkpoints_ % kCheckpointsPerLook != 0) return;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started_;
  // The processor's clock decides, so that a busy machine fails no script. It is the dearer one,
  // so a brief run never reads it.
  if (spent.count() <= kBrief) return;
  if (!thread_started_) thread_started_ = thread_seconds();
  if (spent.count() <= limits_.max_seconds) return;
  if (thread_seconds() - *thread_started_ <= limits_.max_seconds) return;
  fail(Error::Kind::too_large, fmt::format("the tags ran for more than {} s; look for an endless "
                                           "loop in them",
                                           limits_.max_seconds));
}

void* Sandbox::reallocate(void* block, std::size_t size) {
  if (size == 0) return heap_.reallocate(block, 0);
  check_time();
  if (size > limits_.max_bytes || heap_.bytes() > limits_.max_bytes - size) {
    fail(Error::Kind::too_large, fmt::format("the tags need more than {} bytes; look for a value "
                                             "that grows without end",
                                             limits_.max_bytes));
  }
  return heap_.reallocate(block, size);
}

void Sandbox::begin_argument() {
  duk_push_array(context_);
  pushed_ = 0;
}

void Sandbox::append() { duk_put_prop_index(context_, -2, pushed_++); }

void Sandbox::push(std::string_view text) {
  std::string converted;
  if (!is_ascii(text)) text = converted = to_cesu8(text);
  duk_push_lstring(context_, text.data(), text.size());
  append();
}

void Sandbox::push(double number) {
  duk_push_number(context_, number);
  append();
}

void Sandbox::push_undefined() {
  duk_push_undefined(context_);
  append();
}

void Sandbox::push(const std::string& source, Code code) {
  if (const auto fault = fault_in(source, code)) fail(Error::Kind::malformed, *fault);
  load(compiled_[static_cast<std::size_t>(code)].at(source));
  append();
}

void Sandbox::load(std::string& bytecode) {
  duk_push_external_buffer(context_);
  duk_config_buffer(context_, -1, bytecode.data(), bytecode.size());
  duk_load_function(context_);
}

bool Sandbox::has_compiled(const std::string& source, Code code) const {
  return compiled_[static_cast<std::size_t>(code)].contains(source);
}

std::optional<std::string> Sandbox::fault_in(const std::string& source, Code code) {
  if (has_compiled(source, code)) return {};
  const duk_uint_t flags = code == Code::function ? DUK_COMPILE_FUNCTION : 0;
  if (duk_pcompile_lstring(context_, flags, source.data(), source.size()) != 0) return pop_text();
  duk_dump_function(context_);
  duk_size_t size = 0;
  const char* const bytes = static_cast<const char*>(duk_get_buffer(context_, -1, &size));
  compiled_[static_cast<std::size_t>(code)].emplace(source, std::string(bytes, size));
  compiled_bytes_ += source.size() + size;
  duk_pop(context_);
  return {};
}

std::string Sandbox::pop_text() {
  duk_size_t size = 0;
  const char* const bytes = duk_safe_to_lstring(context_, -1, &size);
  std::string text = from_cesu8({bytes, size});
  duk_pop(context_);
  return text;
}

std::vector<std::string> Sandbox::call() {
  if (duk_pcall(context_, duk_get_top(context_) - 1) != DUK_EXEC_SUCCESS) {
    fail(Error::Kind::malformed, "the tags failed: " + pop_text());
  }
  std::vector<std::string> texts(duk_get_length(context_, -1));
  for (duk_uarridx_t i = 0; i < texts.size(); ++i) {
    duk_get_prop_index(context_, -1, i);
    texts[i] = pop_text();
  }
  return texts;
}

}  // namespace espalier::detail
