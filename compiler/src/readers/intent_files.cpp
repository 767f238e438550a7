#include "readers/intent_files.hpp"

#include <algorithm>
#include <set>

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

using OpenFile = std::function<std::optional<intents::IntentFile>(const std::filesystem::path&)>;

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

/// Not those of its folders, and in the order of their names. None if there is no such folder.
std::vector<std::filesystem::path> yaml_files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end;
       at.increment(error)) {
    const bool is_hidden = at->path().filename().string().starts_with('.');
    if (!is_hidden && at->path().extension() == ".yaml") files.push_back(at->path());
  }
  std::ranges::sort(files);
  return files;
}

/// Reads Home Assistant's files, and what those of its own repository need from around them:
///
///   intents.yaml    lists/*.yaml    lists/LANGUAGE/*.yaml    rules/LANGUAGE/*.yaml
///   sentences/LANGUAGE/_common.yaml    sentences/LANGUAGE/INTENT/COMBINATION.yaml
class HomeAssistantFiles {
 public:
  HomeAssistantFiles(OpenFile open, intents::IntentSet& set) : open_(std::move(open)), set_(set) {}

  void read(std::string_view text, std::uint32_t file, const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::path whole = std::filesystem::absolute(path, ignored).lexically_normal();
    done_.insert(whole);
    intents::read_home_assistant(
        text, file, [&] { return combination_at(whole); }, set_);
  }

  /// Comes last, since these rules replace those of the sentences' files.
  void read_shared() {
    if (!catalogue_) return;
    const std::filesystem::path language = language_folder_.filename();
    std::vector<std::filesystem::path> paths{language_folder_ / "_common.yaml"};
    for (const auto& folder :
         {root() / "lists", root() / "lists" / language, root() / "rules" / language}) {
      std::ranges::copy(yaml_files_in(folder), std::back_inserter(paths));
    }
    for (const std::filesystem::path& path : paths) {
      if (done_.contains(path)) continue;
      if (const auto file = open_(path)) read(file->text, file->number, path);
    }
  }

 private:
  std::filesystem::path root() const { return language_folder_.parent_path().parent_path(); }

  intents::SlotCombination combination_at(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return {};
    const std::string intent = path.parent_path().filename().string();
    if (language_folder_.empty()) open_catalogue(path.parent_path().parent_path());
    if (!catalogue_ || catalogue_->roots().empty()) return {intent};
    const intents::YamlNode* node = catalogue_->roots().front();
    for (const std::string& key : {intent, std::string("slot_combinations"), path.stem().string()})
      node = node != nullptr ? node->find(key) : nullptr;
    return {intent, node};
  }

  void open_catalogue(std::filesystem::path language_folder) {
    language_folder_ = std::move(language_folder);
    if (language_folder_.parent_path().filename() != "sentences") return;
    if (const auto file = open_(root() / "intents.yaml"))
      catalogue_.emplace(file->text, file->number, set_.diagnostics);
  }

  OpenFile open_;
  intents::IntentSet& set_;
  std::set<std::filesystem::path> done_;
  std::filesystem::path language_folder_;  ///< Of the first slot combination.
  std::optional<intents::YamlDocument> catalogue_;
};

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
  HomeAssistantFiles home(open, set);
  if (is_folder) {
    for (const std::filesystem::path& path : intent_files_in(name, set.diagnostics)) {
      const std::optional<IntentFile> file = open(path);
      if (!file) continue;
      if (format_suffix(path) == ".ini") {
        read_rhasspy(file->text, file->number, slot_files, set);
      } else {
        home.read(file->text, file->number, path);
      }
    }
  } else if (is_format("rhasspy", looks_like_rhasspy)) {
    read_rhasspy(source.text(), source.file(), slot_files, set);
  } else if (is_format("intents", looks_like_home_assistant)) {
    home.read(source.text(), source.file(), name);
  } else {
    return {};
  }
  home.read_shared();
  return lower_intents(set, options.start);
}

}  // namespace espalier::detail
