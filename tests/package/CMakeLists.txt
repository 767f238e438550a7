# Tests of what users get: the installed files, the manual's snippets, and the Python package.

function(espalier_python_test name)
  add_test(NAME ${name} COMMAND ${ESPALIER_PYTHON} -B ${ARGN}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    ESPALIER_BUILD_DIR=${PROJECT_BINARY_DIR} PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endfunction()

espalier_python_test(memory -m unittest test_memory)
espalier_python_test(notices -m unittest test_notices)
if(TARGET espalier_python)
  espalier_python_test(python -m unittest test_python test_python_speech test_options)
  espalier_python_test(tutorial test_tutorial.py)
  set_tests_properties(tutorial PROPERTIES SKIP_RETURN_CODE 77)
endif()
if(ESPALIER_INSTALL)
  espalier_python_test(package -m unittest test_package)
  espalier_python_test(docs run_snippets.py)
  # Installing writes to the build folder.
  set_tests_properties(package docs PROPERTIES RESOURCE_LOCK install)
endif()
