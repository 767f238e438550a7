# The module through which the runtime reads the layouts of FST that only OpenFst knows.
find_path(OPENFST_INCLUDE_DIR fst/fst.h)
find_library(OPENFST_LIBRARY fst)
if(NOT OPENFST_INCLUDE_DIR OR NOT OPENFST_LIBRARY)
  message(STATUS "OpenFst not found: binary FSTs are read in the vector layout only")
  return()
endif()

add_library(espalier_openfst MODULE convert.cpp)
target_include_directories(espalier_openfst PRIVATE ../src/formats)
target_include_directories(espalier_openfst SYSTEM PRIVATE ${OPENFST_INCLUDE_DIR})
target_link_libraries(espalier_openfst PRIVATE ${OPENFST_LIBRARY})
# OpenFst's headers predate C++20, and its registry of layouts must be shared with the library.
set_target_properties(espalier_openfst PROPERTIES
  CXX_STANDARD 17 CXX_VISIBILITY_PRESET default VISIBILITY_INLINES_HIDDEN OFF)
if(ESPALIER_INSTALL)
  install(TARGETS espalier_openfst LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()
