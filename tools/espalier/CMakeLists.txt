find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

file(GLOB assets CONFIGURE_DEPENDS pages/assets/*)
string(REPLACE ";" "," asset_list "${assets}")
add_custom_command(OUTPUT assets.cpp DEPENDS pages/embed.cmake ${assets} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=assets.cpp -DASSETS=${asset_list}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/pages/embed.cmake)

espalier_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
# All but main() is an archive, so that the fuzzers reach the program's own readers.
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(espalier_commands STATIC ${sources} assets.cpp)
add_executable(espalier main.cpp)
target_link_libraries(espalier PRIVATE espalier_commands)
target_include_directories(espalier_commands PUBLIC .)
espalier_see_layer(espalier_commands api PUBLIC)
target_link_libraries(espalier_commands PUBLIC
  espalier_compiler espalier_runtime CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json
  Threads::Threads $<TARGET_NAME_IF_EXISTS:espalier_runtime_internals>)
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS ESPALIER_VERSION="${PROJECT_VERSION}")
if(TARGET espalier_sisr)
  target_link_libraries(espalier_commands PUBLIC espalier_sisr)
endif()
