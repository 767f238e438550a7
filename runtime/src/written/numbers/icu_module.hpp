// ICU takes milliseconds to load and its data is large, so it sits behind a module (runtime/icu)
// that is opened only when a number in another language than English needs it. This is all that
// the two sides share.
#pragma once

#include <cstddef>

extern "C" {
enum class EspalierIcuQuestion : char {
  cardinal,  ///< Of a number such as "-20.5", in every gender and case; the plainest first.
  ordinal,
  year,
  unit,    ///< The names of the unit of a number skeleton, such as "measure-unit/length-meter".
  months,  ///< In every form.
};

struct EspalierIcu {
  /// Null if ICU has nothing for this BCP 47 tag. One thread at a time may use what it returns.
  void* (*open)(const char* language);
  void (*close)(void* opened);
  /// Hands each answer to `take`, in UTF-8.
  void (*ask)(void* opened, EspalierIcuQuestion question, const char* argument, void* context,
              void (*take)(void* context, const char* text, std::size_t size));
};
}
