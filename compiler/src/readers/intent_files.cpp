#include "readers/intent_files.hpp"

#include <algorithm>

#include "grammar/limits.hpp"
#include "intents/home_assistant.hpp"
#include "intents/lower_intents.hpp"
#include "intents/rhasspy.hpp"

namespace espalier::detail {
namespace {

/// Less any ".gz".
std::string format_suffix(const std::filesystem::path& path) {
  return (path.extension() == ".gz" ? path.stem() : path).extension().string();
}

/// Home Assistant's files at any depth, in the order of their names; or Rhasspy's, if there are
/// any.
std::vector<std::filesystem::path> intent_files_in(const std::filesystem::path& folder,
                                                   const Diagnostics& diagnostics) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator at(folder, error), end; !error && at != end;
       at.increment(error)) {
    const std::string suffix = format_suffix(at->path());
    if (at->path().filename().string().starts_with('.')) {
      at.disable_recursion_pending();
    } else if (suffix == ".yaml" || suffix == ".yml" || suffix == ".json" || suffix == ".ini") {
      files.push_back(at->path());
    }
  }
  if (error) diagnostics.fail({}, "cannot list the folder: " + error.message(), Error::Kind::io);
  const auto is_ini = [](const auto& file) { return format_suffix(file) == ".ini"; };
  if (std::ranges::any_of(files, is_ini)) std::erase_if(files, std::not_fn(is_ini));
  if (files.empty()) {
    diagnostics.fail(
        {}, "this folder has no .yaml, .json or .ini file of intents; name a grammar's file",
        Error::Kind::io);
  }
  if (files.size() > kMaxGrammarFiles) {
    diagnostics.fail({},
                     "the folder has more than " + std::to_string(kMaxGrammarFiles) +
                         " files; name one language's folder",
                     Error::Kind::too_large);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::optional<Grammar> read_intents(Source& source, const std::string& name,
                                    const CompileOptions& options, const FileReader& reader,
                                    const Library& library) {
  using namespace intents;
  const auto is_format = [&](std::string_view format, bool (*looks_like)(std::string_view)) {
    return options.format.empty() ? looks_like(source.text()) : options.format == format;
  };
  const auto open = [&](const std::filesystem::path& path) -> std::optional<IntentFile> {
    std::optional<std::string> bytes = reader(path);
    if (!bytes) return {};
    const Source file = library.decode(std::move(*bytes), path.string());
    return IntentFile{std::string(file.text()), file.file()};
  };
  std::error_code ignored;
  const bool is_folder = source.text().empty() && std::filesystem::is_directory(name, ignored);
  const SlotFiles slot_files = [&](const std::string& slot) {
    std::vector<std::filesystem::path> folders = options.import_paths;
    folders.insert(folders.begin(), is_folder ? std::filesystem::path(name)
                                              : std::filesystem::path(name).parent_path());
    std::optional<IntentFile> file;
    for (std::size_t i = 0; !file && i < folders.size(); ++i) {
      file = open(folders[i] / ("slots/" + slot));
    }
    return file;
  };

  IntentSet set(source.diagnostics());
  if (is_folder) {
    for (const std::filesystem::path& path : intent_files_in(name, set.diagnostics)) {
      const std::optional<IntentFile> file = open(path);
      if (!file) continue;
      if (format_suffix(path) == ".ini") {
        read_rhasspy(file->text, file->number, slot_files, set);
      } else {
        read_home_assistant(file->text, file->number, set);
      }
    }
  } else if (is_format("rhasspy", looks_like_rhasspy)) {
    read_rhasspy(source.text(), source.file(), slot_files, set);
  } else if (is_format("intents", looks_like_home_assistant)) {
    read_home_assistant(source.text(), source.file(), set);
  } else {
    return {};
  }
  return lower_intents(set, options.start);
}

}  // namespace espalier::detail
