find_package(doctest REQUIRED)
find_package(fmt REQUIRED)

espalier_sources(support support)
add_library(espalier_test_support STATIC ${support})
target_include_directories(espalier_test_support PUBLIC
  ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/compiler/src)
espalier_see_layer(espalier_test_support data PUBLIC)
target_compile_definitions(espalier_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS PRIVATE ESPALIER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(espalier_test_support PUBLIC espalier_compiler doctest::doctest fmt::fmt)
if(BUILD_SHARED_LIBS)
  target_link_libraries(espalier_test_support
    PUBLIC espalier_runtime espalier_compiler_internals espalier_runtime_internals)
endif()
# Test code is mostly macro expansion, which is slow to optimise and gains nothing from it.
target_compile_options(espalier_test_support PUBLIC -O0)

# Each folder under runtime/ and compiler/ is one program. That of a layer of the runtime sees its
# private headers. Cases in the doctest suite "corpus" read outside data, and run as a test of their
# own that is skipped when the data is absent.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} runtime/* compiler/*)
if(NOT TARGET espalier_sisr)
  list(REMOVE_ITEM suites runtime/sisr)
endif()
foreach(suite IN LISTS suites)
  string(REPLACE "/" "_" name ${suite})
  espalier_sources(sources ${suite})
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE espalier_test_support)
  cmake_path(GET suite FILENAME layer)
  if(TARGET espalier_layer_${layer})
    espalier_see_layer(test_${name} ${layer})
  endif()
  add_test(NAME ${name} COMMAND test_${name} --test-suite-exclude=corpus)
  if(sources MATCHES "corpus_test\\.cpp")
    add_test(NAME ${name}_corpus COMMAND test_${name} --test-suite=corpus)
    set_tests_properties(${name}_corpus PROPERTIES SKIP_RETURN_CODE 77)
  endif()
endforeach()
if(TARGET espalier_sisr)
  target_link_libraries(test_runtime_sisr PRIVATE espalier_sisr)
endif()

target_link_libraries(test_runtime_api PRIVATE espalier_c $<TARGET_NAME_IF_EXISTS:espalier_sisr>)

set_tests_properties(runtime_propose PROPERTIES
  ENVIRONMENT "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp'")

find_package(ZLIB REQUIRED)
target_link_libraries(test_runtime_formats PRIVATE ZLIB::ZLIB)

add_subdirectory(cli)
add_subdirectory(fuzz)
# Users' programs and Python cannot load sanitized libraries.
if(NOT ESPALIER_SANITIZE)
  add_subdirectory(package)
endif()
