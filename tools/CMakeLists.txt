# The espalier program and what is built around the libraries.
add_subdirectory(espalier)
add_executable(Espalier::program ALIAS espalier)
add_subdirectory(bindings/c)
if(ESPALIER_PYTHON_MODULE AND NOT ESPALIER_SANITIZE)
  add_subdirectory(bindings/python)
endif()
add_subdirectory(bench)
