#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>

#include "output.hpp"

namespace espalier::cli {
namespace {

CLI::Option* add_values(CLI::App& app, const std::string& names, const std::string& help,
                        Setter set) {
  auto take = [name = names.substr(names.rfind(',') + 1),
               set = std::move(set)](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) set(value);
    } catch (const Error& error) {
      const bool names_itself = ("--" + error.message()).starts_with(name + ' ');
      throw usage_error((names_itself ? "--" : name + ": ") + error.message());
    }
    return true;
  };
  return app.add_option(names, CLI::callback_t(std::move(take)), help)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

/// Leaves out CLI11's notes on types and counts.
class PlainFormatter : public CLI::Formatter {
  std::string make_option_opts(const CLI::Option* option) const override {
    const std::string placeholder = option->get_type_name();
    if (placeholder.empty()) return {};
    return " " + placeholder + (option->get_required() ? " (required)" : "");
  }
};

/// Edits of one letter, or swaps of two neighbours.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = edits[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      best = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                       edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        best = std::min(best, edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits.back().back();
}

std::string unknown(std::string_view kind, const std::string& given,
                    const std::vector<std::string>& names) {
  constexpr std::size_t kFarthest = 2;
  std::string text = "unknown " + std::string(kind) + " '" + given + "'";
  const auto from_given = [&given](const std::string& name) { return distance(given, name); };
  const auto nearest = std::ranges::min_element(names, {}, from_given);
  if (nearest == names.end() || from_given(*nearest) > kFarthest) return text;
  return text + " (did you mean " + *nearest + "?)";
}

/// A misspelt name comes first, since CLI11 would rather complain of what then seems to be missing.
std::string cause_of(const CLI::ParseError& error, const CLI::App& app,
                     const std::vector<std::string>& arguments) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  std::vector<std::string> names;
  if (!arguments.empty() && !arguments[0].starts_with('-') &&
      (chosen.empty() || chosen[0]->get_name() != arguments[0])) {
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    return unknown("command", arguments[0], names);
  }
  for (const CLI::Option* option : (chosen.empty() ? app : *chosen[0]).get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string& extra : app.remaining(true)) {
    if (extra.starts_with('-') && extra != "-" && extra != "--") {
      return unknown("flag", extra.substr(0, extra.find('=')), names);
    }
  }
  return error.what();
}

}  // namespace

void Command::positional(const std::string& name, const std::string& help, Setter set) {
  if (app_ != nullptr) add_values(*app_, name, help, std::move(set))->required();
}

void Command::positionals(const std::string& name, const std::string& help, Setter set) {
  if (app_ == nullptr) return;
  add_values(*app_, name, help, std::move(set))->expected(0, -1)->allow_extra_args();
}

void Command::option(const std::string& names, const std::string& placeholder,
                     const std::string& help, Setter set, Need need) {
  if (app_ == nullptr) return;
  add_values(*app_, names, help, std::move(set))
      ->type_name(placeholder)
      ->group(heading_)
      ->required(need == Need::required);
}

void Command::flag(const std::string& names, const std::string& help, bool& target) {
  flag(names, help, [&target] { target = true; });
}

void Command::flag(const std::string& names, const std::string& help,
                   std::function<void()> action) {
  if (app_ != nullptr) app_->add_flag_callback(names, std::move(action), help)->group(heading_);
}

CommandLine::CommandLine(int argc, const char* const* argv)
    : arguments_(argv + std::min(argc, 1), argv + argc),
      app_(std::make_unique<CLI::App>(
          "Finds the best sentence that a grammar accepts in what a speech recogniser heard.",
          "espalier")) {
  app_->formatter(std::make_shared<PlainFormatter>());
  app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
  app_->set_version_flag("--version", "espalier " ESPALIER_VERSION);
  app_->require_subcommand(0, 1);
  if (!arguments_.empty() && arguments_[0] == "help") {
    arguments_.erase(arguments_.begin());
    arguments_.emplace_back("--help");
  }
  app_->footer(
      "Example:\n  espalier compile commands.gram -o commands.table\n"
      "  espalier parse commands.table utterance.slf\n"
      "  echo 'Dim the lamp to 20%.' | espalier parse commands.table - --repair --meaning\n\n"
      "`espalier COMMAND --help` describes a command.");
}

CommandLine::~CommandLine() = default;

Command& CommandLine::add(const std::string& name, const std::string& summary,
                          const std::string& example) {
  CLI::App* app =
      app_->add_subcommand(name, summary)->group("Commands")->footer("Example:\n  " + example);
  const auto named = std::ranges::find_if(
      arguments_, [](const std::string& argument) { return !argument.starts_with('-'); });
  const bool is_named = named != arguments_.end() && *named == name;
  return *commands_.emplace_back(std::make_unique<Command>(Command(is_named ? app : nullptr)));
}

Exit CommandLine::run() {
  try {
    app_->parse(std::vector<std::string>(arguments_.rbegin(), arguments_.rend()));
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
    return Exit::success;
  } catch (const CLI::CallForHelp&) {
    print(app_->help());
    return Exit::success;
  } catch (const CLI::ParseError& error) {
    std::string command = "espalier";
    for (const CLI::App* chosen : app_->get_subcommands()) command += " " + chosen->get_name();
    throw usage_error(cause_of(error, *app_, arguments_) + "; see `" + command + " --help`");
  }
  for (const auto& command : commands_) {
    if (command->app_ != nullptr && command->app_->parsed()) return command->run_();
  }
  tell(app_->help());
  return Exit::unusable;
}

}  // namespace espalier::cli
