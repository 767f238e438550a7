# Espalier::sisr is built if Duktape's amalgamated source is found (Debian: duktape-dev).
find_path(ESPALIER_DUKTAPE_DIR duktape.c
  PATHS ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/duktape
  DOC "The folder that holds duktape.c, duktape.h and duk_config.h")
if(NOT ESPALIER_DUKTAPE_DIR)
  message(STATUS "Duktape's source was not found: building without SISR")
  return()
endif()

espalier_sources(sources src)
add_library(espalier_sisr ${sources} src/duktape_build.c)
add_library(Espalier::sisr ALIAS espalier_sisr)
target_include_directories(espalier_sisr
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
espalier_see_layer(espalier_sisr meaning)
target_include_directories(espalier_sisr SYSTEM PRIVATE ${ESPALIER_DUKTAPE_DIR})
target_compile_definitions(espalier_sisr INTERFACE ESPALIER_HAS_SISR)
target_link_libraries(espalier_sisr PUBLIC espalier_runtime PRIVATE fmt::fmt m)
# The sandbox's exceptions pass through Duktape. The rest keeps its 100,000 lines quick to compile.
set_source_files_properties(src/duktape_build.c PROPERTIES
  COMPILE_OPTIONS "-fexceptions;-O1;-w;-fno-sanitize=all")
espalier_publish(sisr "Evaluates the SISR tags of a parsed sentence")
