# Espalier::c is the whole C interface. The runtime's share of it is also in the runtime, for
# devices with no compiler.

add_library(espalier_c src/compiler.cpp)
add_library(Espalier::c ALIAS espalier_c)
target_include_directories(espalier_c
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
  PRIVATE ..)
espalier_see_layer(espalier_c api)
target_link_libraries(espalier_c PRIVATE espalier_compiler espalier_runtime)
if(TARGET espalier_sisr)
  target_link_libraries(espalier_c PRIVATE espalier_sisr)
endif()

if(BUILD_SHARED_LIBS)
  # It defines every function itself, so that a program depends on this soname and on no other.
  espalier_sources(of_runtime ${PROJECT_SOURCE_DIR}/runtime/src/api/c_api)
  target_sources(espalier_c PRIVATE ${of_runtime})
  target_compile_definitions(espalier_c PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
endif()

espalier_publish(c "Compiles grammars and parses speech, from C")
# Functions are only ever added, so this number does not follow the release.
set_target_properties(espalier_c PROPERTIES SOVERSION 1 VERSION 1.${PROJECT_VERSION})
