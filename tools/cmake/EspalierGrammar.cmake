# Compiles a grammar as part of a build. docs/library.md describes the arguments.
#
#   espalier_add_grammar(NAME GRAMMAR [EMBED] [OUTPUT FILE] [START SYMBOL] [STRICT]
#                        [IMPORT_PATHS FOLDER...] [OPTIONS FLAG...])

include_guard(GLOBAL)
cmake_policy(PUSH)
cmake_policy(VERSION 3.22)

set(ESPALIER_HOST_COMPILER "" CACHE FILEPATH
  "An espalier program that runs on this machine, for espalier_add_grammar()")

function(_espalier_grammar_compiler result)
  if(ESPALIER_HOST_COMPILER)
    if(NOT EXISTS "${ESPALIER_HOST_COMPILER}")
      message(FATAL_ERROR "ESPALIER_HOST_COMPILER is '${ESPALIER_HOST_COMPILER}', which does not "
        "exist. Give the full path of an espalier program.")
    endif()
    set(${result} "${ESPALIER_HOST_COMPILER}" PARENT_SCOPE)
  elseif(TARGET Espalier::program AND NOT CMAKE_CROSSCOMPILING)
    set(${result} Espalier::program PARENT_SCOPE)
  else()
    message(FATAL_ERROR "espalier_add_grammar() needs an espalier program that runs on this "
      "machine, which a cross-compiled or runtime-only Espalier does not have. Give its path as "
      "-DESPALIER_HOST_COMPILER=PATH.")
  endif()
endfunction()

function(_espalier_embed_table name table)
  string(MAKE_C_IDENTIFIER ${name} function)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.embedded")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedTable.cmake")
  file(CONFIGURE OUTPUT "${folder}/${name}.hpp" @ONLY CONTENT [[
// Written by espalier_add_grammar().
#pragma once

#include <espalier/table.hpp>

/// Loaded at the first call, from any thread.
const espalier::Table& @function@();
]])
  add_custom_command(OUTPUT "${folder}/${name}.cpp"
    COMMAND "${CMAKE_COMMAND}" "-DTABLE=${table}" -DNAME=${name} -DFUNCTION=${function}
      "-DOUTPUT=${folder}/${name}.cpp" -P "${script}"
    DEPENDS "${table}" "${script}" COMMENT "Embedding the table of ${name}" VERBATIM)
  add_library(${name} STATIC "${folder}/${name}.cpp")
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  if(TARGET Espalier::runtime)
    target_link_libraries(${name} PUBLIC Espalier::runtime)
  else()
    target_link_libraries(${name} PUBLIC Espalier::core)
  endif()
endfunction()

function(espalier_add_grammar name grammar)
  cmake_parse_arguments(PARSE_ARGV 2 arg "EMBED;STRICT" "OUTPUT;START" "IMPORT_PATHS;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "espalier_add_grammar(${name}): unknown or incomplete arguments: "
      "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  _espalier_grammar_compiler(compiler)

  set(table ${name}.table)
  if(DEFINED arg_OUTPUT)
    set(table "${arg_OUTPUT}")
  endif()
  cmake_path(ABSOLUTE_PATH grammar NORMALIZE)
  cmake_path(ABSOLUTE_PATH table BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
  cmake_path(GET table PARENT_PATH table_folder)
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/${name}.d")

  set(flags ${arg_OPTIONS})
  if(DEFINED arg_START)
    list(APPEND flags --start "${arg_START}")
  endif()
  if(arg_STRICT)
    list(APPEND flags --strict)
  endif()
  foreach(folder IN LISTS arg_IMPORT_PATHS)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    list(APPEND flags -I "${folder}")
  endforeach()

  add_custom_command(OUTPUT "${table}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${table_folder}"
    COMMAND "${compiler}" compile "${grammar}" -o "${table}" --depfile "${depfile}" ${flags}
    DEPENDS "${grammar}" "${compiler}" DEPFILE "${depfile}"
    COMMENT "Compiling the grammar ${name}" VERBATIM)
  if(arg_EMBED)
    _espalier_embed_table(${name} "${table}")
  else()
    add_custom_target(${name} ALL DEPENDS "${table}")
  endif()
  set_target_properties(${name} PROPERTIES ESPALIER_TABLE "${table}")
endfunction()

cmake_policy(POP)
