// The program's commands, each in the file of its name.
#pragma once

#include <array>

#include "command_line.hpp"

namespace espalier::cli {

void add_compile(CommandLine& command_line);
void add_parse(CommandLine& command_line);
void add_incremental(CommandLine& command_line);
void add_lattice(CommandLine& command_line);
void add_score(CommandLine& command_line);
void add_tune(CommandLine& command_line);
void add_view(CommandLine& command_line);
void add_stats(CommandLine& command_line);
void add_test(CommandLine& command_line);
void add_generate(CommandLine& command_line);
void add_export(CommandLine& command_line);

/// In the order of --help.
inline constexpr std::array kCommands = {
    add_compile, add_parse, add_incremental, add_lattice,  add_score,  add_tune,
    add_view,    add_stats, add_test,        add_generate, add_export,
};

}  // namespace espalier::cli
