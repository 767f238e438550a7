# Each test_*.py here is one test of the built program.
find_program(ESPALIER_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
if(NOT TARGET espalier_sisr)
  list(FILTER scripts EXCLUDE REGEX "test_meaning\\.py$")
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM module)
  string(REGEX REPLACE "^test_" "cli_" name ${module})
  add_test(NAME ${name} COMMAND ${ESPALIER_PYTHON} -B -m unittest ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ESPALIER=$<TARGET_FILE:espalier>)
endforeach()
set_tests_properties(cli_public_grammars PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped=")
# The longest test starts first, so that it does not end the run alone on one core.
set_tests_properties(cli_rules PROPERTIES COST 1000)
