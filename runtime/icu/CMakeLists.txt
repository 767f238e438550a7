# The module through which the runtime spells out numbers in languages other than English.
pkg_check_modules(ICU QUIET IMPORTED_TARGET icu-i18n>=64 icu-uc)
if(NOT ICU_FOUND)
  message(STATUS "ICU not found: numbers are read as words in English only")
  return()
endif()

add_library(espalier_icu MODULE spell_out.cpp)
target_include_directories(espalier_icu PRIVATE ../src/written)
target_link_libraries(espalier_icu PRIVATE PkgConfig::ICU)
if(ESPALIER_INSTALL)
  install(TARGETS espalier_icu LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()
