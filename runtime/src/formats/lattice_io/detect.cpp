// The list of formats, and the choice among them by name or by content.
#include <algorithm>
#include <array>
#include <span>

#include "lattice_io/binary.hpp"
#include "lattice_io/format.hpp"
#include "lattice_io/sample.hpp"
#include "support/usage.hpp"
#include "text/files.hpp"

namespace espalier {
namespace detail {
namespace {

/// In the order in which they are tried.
const std::array kFormats = {&kSlf,           &kKaldi,
                             &kJson,          &kMesh,
                             &kPlf,           &kSausage,
                             &kSphinxNBest,   &kNlsml,
                             &kSubtitles,     &kCtm,
                             &kFst,           &kSrilmNBest,
                             &kNBest,         &kPocketSphinxNBest,
                             &kMosesCn,       &kText,
                             &kHtk,           &kPocketSphinx,
                             &kSphinx4,       &kFstAcceptor,
                             &kFstTransducer, &kK2,
                             &kVosk};
/// So many of the first have marks of their own, and are known as soon as those arrive in a pipe.
/// The others are told by the shape of their lines.
constexpr std::size_t kMarked = 9;

const Format* first_to_recognise(std::span<const Format* const> formats, std::string_view sample) {
  const auto found = std::ranges::find_if(formats, [&](const Format* format) {
    return format->recognises != nullptr && format->recognises(sample);
  });
  return found == formats.end() ? nullptr : *found;
}

/// "3 4 #" and then "4" have the shape of an automaton, but a toolkit would part them with tabs.
bool are_lines_of_keys(std::string_view sample) {
  const auto is_key = [](std::string_view text) {
    return text.size() == 1 && text.find_first_of("0123456789*#ABCD") == 0;
  };
  return sample.find('\t') == std::string_view::npos &&
         std::ranges::all_of(first_lines(sample), [&](const Columns& line) {
           return std::ranges::all_of(line, is_key);
         });
}

}  // namespace

const Format* named_format(const std::string& name) {
  if (name.empty()) return nullptr;
  std::string names;
  for (const Format* format : kFormats) {
    if (format->name == name) return format;
    names.append(names.empty() ? "" : ", ").append(format->name);
  }
  detail::refuse_usage("unknown format '" + name + "'; the formats are " + names);
}

const Format& detected_format(Input& input) {
  if (input.is_binary) return holds_binary_fst(input.bytes.window()) ? kKaldi : kSausage;
  do {
    const Format* format =
        first_to_recognise(std::span(kFormats).first(kMarked), sample_so_far(input.bytes));
    if (format != nullptr) return *format;
  } while (widen_sample(input.bytes));
  const std::string_view sample = sample_so_far(input.bytes);
  if (input.bytes.window().empty() && input.bytes.name() != display_name("-")) {
    throw Error(Error::Kind::malformed, {input.bytes.name()},
                "the file is empty; if that is as it should be, name its format", {"format"});
  }
  refuse_foreign_file(sample, input.bytes.name());
  const std::string spaced = with_plain_spaces(sample);  // as the readers of fields will see it
  if (!input.symbols && !input.options.keep_ids && are_lines_of_keys(spaced)) return kText;
  return *first_to_recognise(std::span(kFormats).subspan(kMarked), spaced);
}

}  // namespace detail

std::vector<std::string_view> readable_formats() {
  std::vector<std::string_view> names;
  names.reserve(detail::kFormats.size());
  for (const detail::Format* format : detail::kFormats) names.push_back(format->name);
  std::ranges::sort(names);
  return names;
}

}  // namespace espalier
