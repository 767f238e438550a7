# Included by the compiler's CMakeLists.txt: puts the built-in grammars where builtins.cpp includes
# them, each as a string literal.
foreach(mode voice keys)
  set(grammar ${PROJECT_SOURCE_DIR}/grammars/builtin-${mode}.gram)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${grammar})
  file(READ ${grammar} text)
  file(CONFIGURE OUTPUT embedded/builtin-${mode}.inc CONTENT "R\"grammar(@text@)grammar\"\n" @ONLY)
endforeach()
target_include_directories(espalier_compiler PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
