# The runtime is eight layers, each a folder of src/ and an object library. A layer's folder is its
# include root, so an include of a layer that it does not use fails to compile.

find_package(Boost REQUIRED COMPONENTS serialization)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

# espalier_layer(NAME [USES LAYER...] [LIBRARIES TARGET...])
function(espalier_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LIBRARIES")
  espalier_sources(sources src/${name})
  add_library(espalier_layer_${name} OBJECT ${sources})
  target_include_directories(espalier_layer_${name} PUBLIC src/${name} include)
  # So that a program which links with --gc-sections keeps only the functions that it calls.
  target_compile_options(espalier_layer_${name} PRIVATE -ffunction-sections -fdata-sections)
  list(TRANSFORM arg_USES PREPEND espalier_layer_)
  target_link_libraries(espalier_layer_${name} PUBLIC ${arg_USES} PRIVATE ${arg_LIBRARIES})
endfunction()

# espalier_library(NAME [STATIC] LAYERS LAYER... LIBRARIES TARGET...)
function(espalier_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LAYERS;LIBRARIES")
  list(TRANSFORM arg_LAYERS REPLACE ".+" "$<TARGET_OBJECTS:espalier_layer_\\0>")
  add_library(espalier_${name} ${arg_UNPARSED_ARGUMENTS} ${arg_LAYERS})
  add_library(Espalier::${name} ALIAS espalier_${name})
  target_compile_features(espalier_${name} PUBLIC cxx_std_20)
  target_include_directories(espalier_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(espalier_${name} PRIVATE ${arg_LIBRARIES})
endfunction()

# These three do without fmt, since Debian has no archive of it for a static program to link.
espalier_layer(base LIBRARIES PkgConfig::UTF8PROC)
espalier_layer(data USES base LIBRARIES Boost::serialization)
espalier_layer(glr USES data LIBRARIES Boost::headers)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(src/base/support/modules.cpp PROPERTIES
  COMPILE_DEFINITIONS ESPALIER_BIN_TO_LIB="${bin_to_lib}")
espalier_library(core STATIC LAYERS base data glr
  LIBRARIES Boost::serialization PkgConfig::UTF8PROC)
espalier_publish(core "Parses word lattices with a compiled grammar, and nothing more"
  -lboost_serialization -lutf8proc -lstdc++ -lm)
if(ESPALIER_CORE_ONLY)
  return()
endif()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
set(usual fmt::fmt PkgConfig::UTF8PROC nlohmann_json::nlohmann_json)
espalier_layer(formats USES data LIBRARIES ${usual} ZLIB::ZLIB)
espalier_layer(written USES glr LIBRARIES ${usual})
espalier_layer(meaning USES written formats LIBRARIES ${usual})
espalier_layer(propose USES meaning LIBRARIES ${usual})
espalier_layer(api USES propose LIBRARIES ${usual})
include(languages/Embed.cmake)
set_source_files_properties(src/api/c_api/version.cpp PROPERTIES
  COMPILE_DEFINITIONS ESPALIER_VERSION="${PROJECT_VERSION}")

espalier_library(runtime LAYERS base data glr formats written meaning propose api
  LIBRARIES Boost::serialization fmt::fmt ZLIB::ZLIB PkgConfig::UTF8PROC ${CMAKE_DL_LIBS})
if(ESPALIER_OPENFST)
  add_subdirectory(openfst)
endif()
if(ESPALIER_ICU)
  add_subdirectory(icu)
endif()

# A shared runtime finds its modules beside it. A static one is a part of the user's program, whose
# run path must then name their folder; EspalierConfig.cmake.in does that for an installed one.
foreach(module espalier_icu espalier_openfst)
  if(TARGET ${module})
    add_dependencies(espalier_runtime ${module})
    set(run_path "-Wl,-rpath,\${libdir}")
  endif()
endforeach()
if(run_path AND NOT BUILD_SHARED_LIBS AND NOT PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CROSSCOMPILING)
  target_link_options(espalier_runtime
    INTERFACE "$<BUILD_INTERFACE:LINKER:-rpath,${CMAKE_LIBRARY_OUTPUT_DIRECTORY}>")
endif()
espalier_publish(runtime "Parses speech lattices with a compiled grammar"
  ${run_path} -lboost_serialization -lfmt -lz -lutf8proc -ldl -lstdc++ -lm)

if(ESPALIER_SISR)
  add_subdirectory(sisr)
endif()
