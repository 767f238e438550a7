find_package(Boost REQUIRED COMPONENTS serialization)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

espalier_sources(sources src)
add_library(espalier_runtime ${sources})
add_library(Espalier::runtime ALIAS espalier_runtime)
target_compile_features(espalier_runtime PUBLIC cxx_std_20)
target_include_directories(espalier_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
include(languages/Embed.cmake)
target_link_libraries(espalier_runtime
  PRIVATE Boost::serialization fmt::fmt ZLIB::ZLIB PkgConfig::UTF8PROC
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ${CMAKE_DL_LIBS})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(src/support/modules.cpp PROPERTIES
  COMPILE_DEFINITIONS ESPALIER_BIN_TO_LIB="${bin_to_lib}")
set_source_files_properties(src/c_api/version.cpp PROPERTIES
  COMPILE_DEFINITIONS ESPALIER_VERSION="${PROJECT_VERSION}")
espalier_publish(runtime "Parses speech lattices with a compiled grammar"
  -lboost_serialization -lfmt -lz -lutf8proc -ldl -lstdc++ -lm)

if(ESPALIER_OPENFST)
  add_subdirectory(openfst)
endif()
if(ESPALIER_ICU)
  add_subdirectory(icu)
endif()
if(ESPALIER_SISR)
  add_subdirectory(sisr)
endif()
