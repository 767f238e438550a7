# Builds the package into python/espalier under the build folder. setup.py makes a wheel of it.

# The system's Python, unless Python3_EXECUTABLE names another.
find_program(Python3_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/espalier)
espalier_sources(sources src)
Python3_add_library(espalier_python MODULE WITH_SOABI ${sources})
set_target_properties(espalier_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
target_include_directories(espalier_python PRIVATE ..)
espalier_see_layer(espalier_python api)
target_compile_definitions(espalier_python PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
target_link_libraries(espalier_python PRIVATE pybind11::headers espalier_compiler espalier_runtime
  $<TARGET_NAME_IF_EXISTS:espalier_sisr> $<TARGET_NAME_IF_EXISTS:espalier_runtime_internals>)
target_link_options(espalier_python PRIVATE LINKER:--exclude-libs,ALL)
# The bindings are slow to optimise, and the time goes in the libraries.
target_compile_options(espalier_python PRIVATE $<$<CONFIG:Release>:-Og>)

file(GLOB files CONFIGURE_DEPENDS espalier/*.py espalier/*.pyi espalier/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  configure_file(${file} ${package}/ COPYONLY)
endforeach()

# The runtime looks for its ICU module beside the extension, and beside the program.
if(TARGET espalier_icu)
  add_custom_target(espalier_python_icu COMMAND ${CMAKE_COMMAND} -E copy_if_different
    $<TARGET_FILE:espalier_icu> ${package}/)
  add_dependencies(espalier_python espalier_python_icu)
  install(PROGRAMS $<TARGET_FILE:espalier_icu> DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
endif()
install(TARGETS espalier_python espalier DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
