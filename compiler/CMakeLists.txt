find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)

espalier_sources(sources src)
# Each Spirit grammar keeps a translation unit, and so its names, to itself.
foreach(syntax abnf cfg gbnf jsgf)
  set_source_files_properties(src/readers/${syntax}.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()
add_library(espalier_compiler ${sources})
add_library(Espalier::compiler ALIAS espalier_compiler)
target_include_directories(espalier_compiler
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
espalier_see_layer(espalier_compiler meaning)
target_link_libraries(espalier_compiler
  PUBLIC espalier_runtime PRIVATE Boost::headers fmt::fmt pugixml::pugixml PkgConfig::UTF8PROC
  PkgConfig::YAML $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
include(src/builtins/embed.cmake)
espalier_publish(compiler "Compiles grammars for the Espalier runtime" -lpugixml -lyaml)
